<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/triwire/phy-sim">
    <file alias="counter" compressed="true">Triwire-counter-20261221-IODD1.1.xml</file>
    <file alias="distance" compressed="true">Triwire-distance-20261221-IODD1.1.xml</file>
    <file alias="flow" compressed="true">Triwire-flow-20261221-IODD1.1.xml</file>
    <file alias="loopback" compressed="true">Triwire-loopback-20261221-IODD1.1.xml</file>
    <file alias="loopback32" compressed="true">Triwire-loopback32-20261221-IODD1.1.xml</file>
    <file alias="proximity" compressed="true">Triwire-proximity-20261221-IODD1.1.xml</file>
    <file alias="temperature" compressed="true">Triwire-temperature-20261221-IODD1.1.xml</file>
    <file alias="valves" compressed="true">Triwire-valves-20261221-IODD1.1.xml</file>
  </gresource>
</gresources>
