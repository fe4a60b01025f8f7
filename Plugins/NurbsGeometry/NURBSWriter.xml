<ServerManagerConfiguration>
  <ProxyGroup name="writers">
    <WriterProxy name="NURBSWriter" class="vtkNURBSWriter" label="NURBS Writer"
        supports_parallel="1">
      <Documentation short_help="Saves a body's spline patches as a GoTools file.">
        Saves the exact patches of a body, in metres, as a GoTools .g2 file. A body with trimmed
        faces or facets is refused.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection" panel_visibility="never">
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkPolyData"/>
        </DataTypeDomain>
        <Documentation>A body from NURBS Geometry or NURBS Reader.</Documentation>
      </InputProperty>

      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
          panel_visibility="never">
        <Documentation>The file to write.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="LastError" command="GetLastError" information_only="1"
          number_of_elements="1" default_values="" panel_visibility="never">
        <Documentation>Why the last save failed; empty if it did not.</Documentation>
      </StringVectorProperty>

      <Hints>
        <Property name="Input" show="0"/>
        <Property name="FileName" show="0"/>
        <WriterFactory extensions="g2" file_description="GoTools NURBS Surfaces"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>

  <!-- Save Data gives a bare name the extension that sorts first, so G2 cannot be listed above.
       Of two entries that differ only in case, the dialog shows that of the first writer by name. -->
  <HiddenGroup name="writers">
    <WriterProxy name="UpperCaseNURBSWriter" class="vtkNURBSWriter" supports_parallel="1"
        base_proxygroup="writers" base_proxyname="NURBSWriter">
      <Hints>
        <WriterFactory extensions="G2" file_description="GoTools NURBS Surfaces"/>
      </Hints>
    </WriterProxy>
  </HiddenGroup>
</ServerManagerConfiguration>
