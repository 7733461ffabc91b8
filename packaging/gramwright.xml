<?xml version="1.0" encoding="UTF-8"?>
<!-- ALE, TRALE and ProP grammars end in .pl, which is left to Perl and Prolog. -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-gramwright-project">
    <comment>Gramwright project</comment>
    <sub-class-of type="text/plain"/>
    <icon name="gramwright"/>
    <glob pattern="*.gramwright"/>
    <magic><match type="string" offset="0" value="gramwright-project"/></magic>
  </mime-type>
  <mime-type type="text/x-gramwright-suite">
    <comment>Gramwright test sentences</comment>
    <sub-class-of type="text/plain"/>
    <magic><match type="string" offset="0" value="gramwright-suite"/></magic>
  </mime-type>
  <mime-type type="text/x-gulp">
    <comment>GULP program</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.glp"/>
    <glob pattern="*.gulp"/>
  </mime-type>
  <mime-type type="text/x-patr">
    <comment>PATR-II grammar</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.patr"/>
  </mime-type>
  <mime-type type="text/x-ud-grammar">
    <comment>UD grammar</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.ud"/>
  </mime-type>
  <mime-type type="text/x-cu-prolog">
    <comment>cu-Prolog program</comment>
    <sub-class-of type="text/plain"/>
    <!-- Other programs use this ending too, and win. -->
    <glob pattern="*.cup" weight="40"/>
  </mime-type>
</mime-info>
