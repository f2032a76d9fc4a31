<?xml version="1.0" encoding="UTF-8"?>
<chart version="1">
  <source>Invented</source>
  <panel kind="bar" drawn="true">
    <caption>Museum visits</caption>
    <value-axis low="0" high="6"/>
    <labels name="Year"/>
    <series name="Visits" unit="people" scale="1000000" colour="blue"/>
    <row><label>2022</label><value>4.2</value></row>
    <row><label>2023</label><value/></row>
    <row><label>2024</label><value>5.1</value><detail forecast="true"/></row>
  </panel>
</chart>
