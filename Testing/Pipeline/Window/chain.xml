<?xml version="1.0"?>
<!-- Adds the four filters from the menus, presses Apply after each, and runs the inspection. -->
<pqevents>
  <pqevent object="pqClientMainWindow/menubar" command="activate" arguments="menu_View"/>
  <pqevent object="pqClientMainWindow/menubar/menu_View" command="activate"
      arguments="Python Shell"/>
  <pqevent object="pqClientMainWindow/pythonShellDock/pythonShell/consoleWidget"
      command="executeCommand" arguments="import inspection; inspection.start()"/>

  <pqevent object="pqClientMainWindow/menubar" command="activate" arguments="menuSources"/>
  <pqevent object="pqClientMainWindow/menubar/menuSources/Acoustics" command="activate"
      arguments="NURBSGeometry"/>
  <pqevent command="set_string" arguments="@RADIUS@"
      object="pqClientMainWindow/propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/PropertiesFrame/ProxyPanel/Radius/DoubleLineEdit0"/>
  <pqevent object="pqClientMainWindow/propertiesDock/propertiesPanel/Accept" command="activate"
      arguments=""/>

  <pqevent object="pqClientMainWindow/menubar" command="activate" arguments="menuFilters"/>
  <pqevent object="pqClientMainWindow/menubar/menuFilters/Acoustics" command="activate"
      arguments="PMLLayer"/>
  <pqevent object="pqClientMainWindow/propertiesDock/propertiesPanel/Accept" command="activate"
      arguments=""/>

  <pqevent object="pqClientMainWindow/menubar" command="activate" arguments="menuFilters"/>
  <pqevent object="pqClientMainWindow/menubar/menuFilters/Acoustics" command="activate"
      arguments="HelmholtzSolver"/>
  <pqevent object="pqClientMainWindow/propertiesDock/propertiesPanel/Accept" command="activate"
      arguments=""/>

  <pqevent object="pqClientMainWindow/menubar" command="activate" arguments="menuFilters"/>
  <pqevent object="pqClientMainWindow/menubar/menuFilters/Acoustics" command="activate"
      arguments="FarField"/>
  <pqevent object="pqClientMainWindow/propertiesDock/propertiesPanel/Accept" command="activate"
      arguments=""/>

  <pqevent object="pqClientMainWindow/pythonShellDock/pythonShell/consoleWidget"
      command="executeCommand" arguments="inspection.run()"/>
</pqevents>
