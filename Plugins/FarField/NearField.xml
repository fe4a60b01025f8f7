<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="NearField" class="vtkNearField" label="Near Field"
        executive="vtkAcousticPipeline">
      <Documentation short_help="The pressure on any data set, at any range.">
        Puts the pressure at the shown frequency on the points of a data set, such as a plane or a
        line. Inside an impenetrable body the values are not numbers, and vtkValidPointMask is 0.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkPointSet"/>
        </DataTypeDomain>
        <Documentation>The solution, from Helmholtz Solver.</Documentation>
      </InputProperty>

      <InputProperty name="Points" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>The data set whose points [m] get the pressure.</Documentation>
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
        <Representation view="RenderView" type="AcousticRepresentation"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
