<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN"
  "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- A further check, for the main source of `algorithms`. -->
<module name="Checker">
  <module name="TreeWalker">
    <module name="ImportControl">
      <property name="file" value="${floors}"/>
      <property name="path" value="[\\/]org[\\/]blockform[\\/]internal[\\/]"/>
    </module>
  </module>
</module>
