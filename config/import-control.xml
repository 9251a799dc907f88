<?xml version="1.0"?>
<!DOCTYPE import-control PUBLIC "-//Checkstyle//DTD ImportControl Configuration 1.4//EN"
  "https://checkstyle.org/dtds/import_control_1_4.dtd">
<!-- The floors of `algorithms`: each package uses only those on lower floors. -->
<import-control pkg="org.blockform.internal" strategyOnMismatch="allowed">
  <subpackage name="linear">
    <disallow pkg="org\.blockform\.internal\.(model|exact|floating|paper|sparse|answer|query|job)" regex="true"/>
  </subpackage>
  <subpackage name="model">
    <disallow pkg="org\.blockform\.internal\.(exact|floating|paper|sparse|answer|query|job)" regex="true"/>
  </subpackage>
  <subpackage name="exact">
    <disallow pkg="org\.blockform\.internal\.(floating|paper|sparse|answer|query|job)" regex="true"/>
  </subpackage>
  <subpackage name="floating">
    <disallow pkg="org\.blockform\.internal\.(exact|paper|sparse|answer|query|job)" regex="true"/>
  </subpackage>
  <!-- `paper` and `query` do not know their arithmetic. -->
  <subpackage name="paper">
    <disallow pkg="org\.blockform\.internal\.(exact|floating|sparse|answer|query|job)" regex="true"/>
    <disallow class="org.blockform.spi.Numerics"/>
  </subpackage>
  <subpackage name="sparse">
    <disallow pkg="org\.blockform\.internal\.(answer|query|job)" regex="true"/>
  </subpackage>
  <subpackage name="answer">
    <disallow pkg="org\.blockform\.internal\.(query|job)" regex="true"/>
  </subpackage>
  <subpackage name="query">
    <disallow pkg="org\.blockform\.internal\.(exact|floating|job)" regex="true"/>
    <disallow class="org\.blockform\.internal\.answer\.(Exact|Floating|Rounded)\w+" regex="true"/>
    <disallow class="org.blockform.spi.Numerics"/>
  </subpackage>
</import-control>
