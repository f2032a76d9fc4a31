"""The commands, and the ways that people say them. "*" stands for a command's argument."""

from enum import Enum


class Command(Enum):
    """Each value lists a command's phrasings, the usual one first."""

    # About the chart
    MORE = "more | tell me more | say more | more details | go on | continue | keep going | what else"
    TOPICS = "topics | list topics | list the topics | what are the topics | what topics are there"
    TOPIC = "topic * | more on * | more about * | tell me more about *"
    SUMMARY = (
        "summary | summarise | summarize | overview | describe | describe it | describe the chart"
        " | give me a summary | say the summary again"
    )
    EVIDENCE = "why do you think that | why do you think so | why do you say that | what makes you think that"
    RUNNER_UP = "what else could it mean | what else might it mean | what else could this mean"
    TABLE = "table | read the table | read the data | data table | show the table | show the data"
    BRAILLE = "braille | show braille | braille *"

    # About the conversation
    REPEAT = "repeat | repeat that | again | say again | say that again | pardon | what did you say"
    EARLIER = "previous reply | earlier | earlier reply | previous answer | go back"
    LATER = "next reply | later | later reply | next answer"
    SPELL = "spell that | spell it | spell | how do you spell that | spell * | how do you spell *"
    HELP = "help | what can i say | what can i ask | what can you do | commands | help with * | help *"
    THANKS = "thanks | thank you"
    QUIT = "quit | exit | goodbye | bye | q"

    # The cursor
    NEXT_POINT = "next point | next | right"
    PREVIOUS_POINT = "previous point | previous | left"
    NEXT_SERIES = "next series | down"
    PREVIOUS_SERIES = "previous series | up"
    FIRST_POINT = "go to the start | home | go to the beginning"
    LAST_POINT = "go to the end | end"
    PAGE_FORWARD = "page down | skip forward | skip ahead"
    PAGE_BACK = "page up | skip back"
    HIGHEST_POINT = "go to the highest | go to the peak | go to the maximum | go to the top"
    LOWEST_POINT = "go to the lowest | go to the minimum | go to the bottom"
    WHERE = "where am i"
    GO_TO = "go to * | move to * | jump to * | take me to *"

    # Several charts
    LIST = "list | list charts | list the charts | charts"
    NEXT_CHART = "next chart"
    PREVIOUS_CHART = "previous chart"
    CHART = "chart * | chart number * | go to chart * | open chart *"

    # Devices and files
    EXPLORE = "explore | explore the chart"
    PLAY = "play | play it | play the chart | sonify | play *"
    STOP = "stop | quiet | be quiet"
    LISTEN = "listen | push to talk"
    HANDS_FREE = "hands free | hands free mode | keep listening"
    STOP_LISTENING = "stop listening | hands free off"
    OPEN = "open | open *"
    PASTE = "paste | read the clipboard"
    SAVE = "save | save transcript | save the transcript | save transcript * | save as * | save *"
    SAVE_SOUND = "save sound | save the sound | save sound * | save sound as *"

    # Settings
    FASTER = "faster | speak faster | talk faster | speed up"
    SLOWER = "slower | speak slower | talk slower | slow down"
    RATE = "rate * | speed *"
    LOUDER = "louder | speak up | volume up"
    QUIETER = "quieter | softer | volume down"
    VOICES = "voices | list voices | list the voices"
    VOICE = "voice * | use voice *"
    BRIEF = "brief | be brief | verbosity brief"
    NORMAL = "normal | verbosity normal"
    FULL = "full | full detail | verbosity full"
    VOICE_MODE = "voice mode | speech on"
    READER_MODE = "reader mode | screen reader mode"
    SPEECH_OFF = "speech off | mute"
    AUTOMATIC_MODE = "automatic mode"
    INTEREST = "i am interested in * | i'm interested in * | add interest *"
    FORGET_INTERESTS = "forget my interests | clear my interests"
    BRAILLE_WIDTH = "braille width *"
    SETTINGS = "settings | my settings | my interests"

    @property
    def phrasings(self) -> list[str]:
        return self.value.split(" | ")
