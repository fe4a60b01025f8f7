<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="NURBSReader" class="vtkNURBSReader" label="NURBS Reader"
        executive="vtkAcousticPipeline">
      <Documentation short_help="Reads a closed NURBS body from a file.">
        Reads the surfaces of a GoTools .g2 file, joins them into a closed body and turns them
        outward, for PML Layer.
      </Documentation>

      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
          animateable="0" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>The file to read.</Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="Unit" command="SetUnit" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="From File"/>
          <Entry value="1" text="m"/>
          <Entry value="2" text="cm"/>
          <Entry value="3" text="mm"/>
          <Entry value="4" text="in"/>
          <Entry value="5" text="ft"/>
        </EnumerationDomain>
        <Documentation>
          The unit of length in the file. From File means metres where the file names none, as a .g2
          file never does. The output is in metres.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Rotation" command="SetRotation" number_of_elements="3"
          default_values="0 0 0">
        <Documentation>
          Turns the body about the origin [degrees about x, y and z], in the order y, x, z as
          Transform does.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Center" command="SetCenter" number_of_elements="3"
          default_values="0 0 0">
        <Documentation>Then moves the body's origin to this point [m].</Documentation>
      </DoubleVectorProperty>

      <PropertyGroup label="Placement">
        <Property name="Rotation"/>
        <Property name="Center"/>
      </PropertyGroup>

      <StringVectorProperty name="LastError" command="GetLastError" information_only="1"
          number_of_elements="1" default_values="" panel_visibility="never">
        <Documentation>Why the last update failed; empty if it did not.</Documentation>
      </StringVectorProperty>

      <Hints>
        <ReaderFactory extensions="g2" file_description="GoTools NURBS Surfaces"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
