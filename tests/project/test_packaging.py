import os
import subprocess
import sys
import zipfile

from tests.installed import EXAMPLES, ROOT


def test_the_wheel_works_away_from_the_checkout(tmp_path):
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    site = tmp_path / "site"
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site)
    assert {path.name for path in site.iterdir() if "dist-info" not in path.name} == {
        "assistant",
        "nlg",
        "recognition",
    }
    (tmp_path / "models.py").write_text("raise SystemExit('the user has a models.py')")
    program = (
        "import sys; from assistant import Session, read_chart; from recognition.trained import table_path;"
        "print(Session(read_chart(sys.argv[1])).ask('which city is lowest').value[0], table_path(''))"
    )
    result = subprocess.run(
        [sys.executable, "-c", program, EXAMPLES / "commutes.csv"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(site)},
        capture_output=True,
        text=True,
    )
    assert result.stdout.strip() == f"Oslo {site / 'recognition' / 'tables'}"


def test_the_import_check_catches_an_import_against_the_layers(tmp_path):
    (tmp_path / "recognition").mkdir()
    (tmp_path / "recognition" / "late.py").write_text("def late():\n    from nlg import Narrator\n")
    check = [sys.executable, ROOT / ".ci" / "check_imports.py", tmp_path]
    result = subprocess.run(check, capture_output=True, text=True)
    assert result.returncode == 1
    assert result.stdout == "recognition/late.py:2: recognition must not import nlg.Narrator\n"
