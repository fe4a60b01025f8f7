<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SurfaceCondition" class="vtkSurfaceCondition" label="Surface Condition"
        executive="vtkAcousticPipeline" base_proxygroup="acoustics" base_proxyname="AcousticFilter">
      <Documentation short_help="Makes a part of a body's surface move, absorb, yield or resist.">
        Gives a part of a body's surface a velocity or an impedance, or makes it soft or rigid, for
        PML Layer. Chain several; where they overlap, the last one holds.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <AcousticStageDomain name="stage" accepts="Body"/>
        <Documentation>A body, or any closed surface in metres.</Documentation>
      </InputProperty>

      <InputProperty name="Vibration" command="AddInputConnection" clean_command="ClearVibration"
          port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputArrayDomain name="input_array" attribute_type="point" optional="1"/>
        <Documentation>
          Optional: a mesh with velocities at its points, as from a structural solver. Each point of
          the body then takes the velocity of the closest point of that mesh, in place of Velocity.
        </Documentation>
        <Hints>
          <Optional/>
        </Hints>
      </InputProperty>

      <IntVectorProperty name="Select" command="SetSelect"
          number_of_elements="1" default_values="3">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Faces"/>
          <Entry value="1" text="Ball"/>
          <Entry value="2" text="Half Space"/>
          <Entry value="3" text="All"/>
        </EnumerationDomain>
        <Documentation>The part of the surface that gets the condition.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Faces" command="AddFace" clean_command="ClearFaces"
          repeat_command="1" number_of_elements_per_command="1" number_of_elements="0">
        <Documentation>Values of the body's cell array Face.</Documentation>
        <Hints>
          <ShowComponentLabels>
            <ComponentLabel component="0" label="Face"/>
          </ShowComponentLabels>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Select" value="0"/>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="Center" command="SetCenter"
          number_of_elements="3" default_values="0 0 0">
        <Documentation>The centre of the ball [m].</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Radius" command="SetRadius"
          number_of_elements="1" default_values="0.1">
        <Documentation>The surface within this distance of Center is selected [m].</Documentation>
      </DoubleVectorProperty>

      <PropertyGroup label="Ball (m)" panel_widget="InteractiveSphere">
        <Property function="Center" name="Center"/>
        <Property function="Radius" name="Radius"/>
        <Property function="Input" name="Input"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Select" value="1"/>
        </Hints>
      </PropertyGroup>

      <DoubleVectorProperty name="Origin" command="SetOrigin"
          number_of_elements="3" default_values="0 0 0">
        <Documentation>A point on the plane that bounds the half space [m].</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Normal" command="SetNormal"
          number_of_elements="3" default_values="0 0 1">
        <Documentation>Points to the side that is selected [no unit].</Documentation>
      </DoubleVectorProperty>

      <PropertyGroup label="Half Space (m)" panel_widget="InteractivePlane">
        <Property function="Origin" name="Origin"/>
        <Property function="Normal" name="Normal"/>
        <Property function="Input" name="Input"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Select" value="2"/>
        </Hints>
      </PropertyGroup>

      <IntVectorProperty name="Condition" command="SetCondition"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Velocity"/>
          <Entry value="1" text="Impedance"/>
          <Entry value="2" text="Soft"/>
          <Entry value="3" text="Rigid"/>
        </EnumerationDomain>
        <Documentation>
          A surface with a velocity moves where Helmholtz Solver's Excitation is Normal Velocity,
          and is otherwise rigid. A soft one has no pressure on it.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Velocity" command="SetVelocity"
          number_of_elements="2" default_values="1 0">
        <Documentation>
          The real and imaginary parts of the outward velocity [m/s], with the time factor exp(-i
          omega t). Vibration takes its place.
        </Documentation>
        <Hints>
          <ShowComponentLabels>
            <ComponentLabel component="0" label="Real"/>
            <ComponentLabel component="1" label="Imaginary"/>
          </ShowComponentLabels>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Condition" value="0"/>
        </Hints>
      </DoubleVectorProperty>

      <StringVectorProperty name="RealArray" command="SetRealArray" number_of_elements="5"
          element_types="0 0 0 0 2" default_values="0;1;0;0;" default_values_delimiter=";">
        <AcousticArraysDomain name="array_list" input_domain_name="input_array" none_string="None">
          <RequiredProperties>
            <Property function="Input" name="Vibration"/>
          </RequiredProperties>
        </AcousticArraysDomain>
        <Documentation>
          The point array of Vibration with the real part of the velocity [m/s]: a vector, or its
          outward component.
        </Documentation>
        <Hints>
          <NoDefault/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Condition" value="0"/>
        </Hints>
      </StringVectorProperty>

      <StringVectorProperty name="ImaginaryArray" command="SetImaginaryArray" number_of_elements="5"
          element_types="0 0 0 0 2" default_values="0;1;0;0;" default_values_delimiter=";">
        <AcousticArraysDomain name="array_list" input_domain_name="input_array" none_string="None">
          <RequiredProperties>
            <Property function="Input" name="Vibration"/>
          </RequiredProperties>
        </AcousticArraysDomain>
        <Documentation>
          Likewise for the imaginary part [m/s]. With none, that is zero.
        </Documentation>
        <Hints>
          <NoDefault/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Condition" value="0"/>
        </Hints>
      </StringVectorProperty>

      <DoubleVectorProperty name="Impedance" command="SetImpedance"
          number_of_elements="2" default_values="1 0">
        <Documentation>
          The real and imaginary parts of the impedance over that of the fluid outside [no unit], as
          in Acoustic Material.
        </Documentation>
        <Hints>
          <ShowComponentLabels>
            <ComponentLabel component="0" label="Real"/>
            <ComponentLabel component="1" label="Imaginary"/>
          </ShowComponentLabels>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Condition" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <StringVectorProperty name="MaterialTable" command="SetMaterialTable"
          number_of_elements="1" default_values="">
        <FileListDomain name="files"/>
        <Documentation>
          A CSV file with a column Frequency [Hz], and VelocityReal and VelocityImaginary or
          ImpedanceReal and ImpedanceImaginary. Its values are interpolated linearly, and replace
          those above.
        </Documentation>
        <Hints>
          <FileChooser extensions="csv tsv txt" file_description="Tables"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Condition" values="0 1"/>
        </Hints>
      </StringVectorProperty>

      <Hints>
        <ShowInMenu category="Acoustics" icon=":/igapml/Icons/SurfaceCondition.svg"/>
        <Representation view="RenderView" type="AcousticRepresentation"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
