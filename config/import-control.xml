<?xml version="1.0"?>
<!DOCTYPE import-control PUBLIC "-//Checkstyle//DTD ImportControl Configuration 1.4//EN"
  "https://checkstyle.org/dtds/import_control_1_4.dtd">
<!-- The floors of `algorithms`: each package uses only those on lower floors. -->
<import-control pkg="org.blockform.internal" strategyOnMismatch="allowed">
  <subpackage name="linear">
    <disallow pkg="org\.blockform\.internal\.(model|check|presentation|exact|floating|guided|paper|parts|search|answer|query|job)" regex="true"/>
  </subpackage>
  <subpackage name="model">
    <disallow pkg="org\.blockform\.internal\.(check|presentation|exact|floating|guided|paper|parts|search|answer|query|job)" regex="true"/>
  </subpackage>
  <subpackage name="check">
    <disallow pkg="org\.blockform\.internal\.(presentation|exact|floating|guided|paper|parts|search|answer|query|job)" regex="true"/>
  </subpackage>
  <subpackage name="presentation">
    <disallow pkg="org\.blockform\.internal\.(exact|floating|guided|paper|parts|search|answer|query|job)" regex="true"/>
  </subpackage>
  <subpackage name="exact">
    <disallow pkg="org\.blockform\.internal\.(floating|guided|paper|parts|search|answer|query|job)" regex="true"/>
  </subpackage>
  <subpackage name="floating">
    <disallow pkg="org\.blockform\.internal\.(exact|guided|paper|parts|search|answer|query|job)" regex="true"/>
  </subpackage>
  <subpackage name="guided">
    <disallow pkg="org\.blockform\.internal\.(paper|parts|search|answer|query|job)" regex="true"/>
  </subpackage>
  <!-- `paper` and `query` do not know their arithmetic. -->
  <subpackage name="paper">
    <disallow pkg="org\.blockform\.internal\.(exact|floating|guided|parts|search|answer|query|job)" regex="true"/>
    <disallow class="org.blockform.spi.Numerics"/>
  </subpackage>
  <subpackage name="parts">
    <disallow pkg="org\.blockform\.internal\.(exact|guided|search|answer|query|job)" regex="true"/>
  </subpackage>
  <subpackage name="search">
    <disallow pkg="org\.blockform\.internal\.(answer|query|job)" regex="true"/>
  </subpackage>
  <!-- `answer` knows no search. -->
  <subpackage name="answer">
    <disallow pkg="org\.blockform\.internal\.(paper|parts|search|exact|floating|guided|query|job)" regex="true"/>
  </subpackage>
  <subpackage name="query">
    <disallow pkg="org\.blockform\.internal\.(exact|floating|guided|job)" regex="true"/>
    <disallow class="org\.blockform\.internal\.search\.(Exact|Floating|Guided)\w+" regex="true"/>
    <disallow class="org.blockform.spi.Numerics"/>
  </subpackage>
</import-control>
