<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="NearField" class="vtkNearField" label="Near Field"
        executive="vtkAcousticPipeline" base_proxygroup="acoustics" base_proxyname="AcousticFilter">
      <Documentation short_help="The pressure on a plane, or on any data set.">
        Draws the level at the shown frequency on a plane through the body. Given Points, such as a
        line, it puts the pressure on those instead. Inside an impenetrable body the values are
        not numbers, and vtkValidPointMask is 0.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkPointSet"/>
        </DataTypeDomain>
        <AcousticStageDomain name="stage" accepts="Solution"/>
        <Documentation>The solution, from Helmholtz Solver.</Documentation>
      </InputProperty>

      <InputProperty name="Points" command="SetInputConnection" port_index="0"
          null_on_empty="1">
        <AcousticConnectionsDomain name="connections"/>
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>
          Optional: the data set whose points [m] get the pressure, in place of the filter's plane.
        </Documentation>
        <Hints>
          <Optional/>
        </Hints>
      </InputProperty>

      <IntVectorProperty name="Plane" command="SetPlane" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="XY"/>
          <Entry value="2" text="XZ"/>
          <Entry value="3" text="YZ"/>
        </EnumerationDomain>
        <Documentation>
          The axes along the plane. Automatic is XY, or an upright plane where the sound comes from
          above or below, or where there is a floor or a sea surface.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="AcousticUnconnected" property="Points"/>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="Width" command="SetWidth" number_of_elements="1"
          default_values="0">
        <Documentation>The side of the plane [m]; 0 suits the body and the wavelength.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="AcousticUnconnected" property="Points"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Offset" command="SetOffset" number_of_elements="1"
          default_values="0">
        <Documentation>
          How far the plane is from the body's centre [m], along the axis that its name lacks.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="AcousticUnconnected" property="Points"/>
        </Hints>
      </DoubleVectorProperty>

      <Hints>
        <ShowInMenu category="Acoustics" icon=":/igapml/Icons/NearField.svg"/>
        <Representation view="RenderView" type="AcousticRepresentation"/>
        <InitializationHelper class="igapmlNearFieldDefaults"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
