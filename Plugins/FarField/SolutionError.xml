<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SolutionError" class="vtkSolutionError" label="Solution Error"
        executive="vtkAcousticPipeline">
      <Documentation short_help="Errors against an exact solution.">
        Gives one row of relative errors at the shown frequency, against the series for a sphere or
        the field of Interior Sources.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkPointSet"/>
        </DataTypeDomain>
        <Documentation>The solution, from Helmholtz Solver.</Documentation>
      </InputProperty>

      <Property name="RunAgain" command="Modified" panel_widget="command_button">
        <AcousticRefreshDomain name="refresh"/>
        <Documentation>Runs the filter again, after an interruption or an error.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="LastError"
              value="" inverse="1"/>
        </Hints>
      </Property>

      <StringVectorProperty name="LastError" command="GetLastError" information_only="1"
          number_of_elements="1" default_values="" panel_visibility="never">
        <Documentation>Why the last update failed; empty if it did not.</Documentation>
      </StringVectorProperty>

      <Hints>
        <ShowInMenu category="Acoustics"/>
        <View type="SpreadSheetView"/>
        <Visibility replace_input="0"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
