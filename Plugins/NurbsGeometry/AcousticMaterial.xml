<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="AcousticMaterial" class="vtkAcousticMaterial" label="Acoustic Material"
        executive="vtkAcousticPipeline">
      <Documentation short_help="Makes a body soft, coated or fluid.">
        Gives a body its material, for PML Layer. A body without one is rigid.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>A body, or any closed surface in metres.</Documentation>
      </InputProperty>

      <IntVectorProperty name="Material" command="SetMaterial" number_of_elements="1"
          default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Rigid"/>
          <Entry value="1" text="Soft"/>
          <Entry value="2" text="Impedance"/>
          <Entry value="3" text="Fluid"/>
        </EnumerationDomain>
        <Documentation>
          A rigid surface does not move, and a soft one has no pressure on it. Impedance is a
          coating that reacts locally. Sound enters a fluid, which may hold other bodies.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Impedance" command="SetImpedance" number_of_elements="2"
          default_values="1 0">
        <Documentation>
          The real and imaginary parts of the surface's impedance over that of the fluid outside
          it [no unit]. A positive real part absorbs. With the time factor exp(-i omega t), a
          positive imaginary part is a spring and a negative one a mass.
        </Documentation>
        <Hints>
          <ShowComponentLabels>
            <ComponentLabel component="0" label="Real"/>
            <ComponentLabel component="1" label="Imaginary"/>
          </ShowComponentLabels>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Material"
              value="2"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="SoundSpeed" command="SetSoundSpeed" number_of_elements="1"
          default_values="1500">
        <Documentation>The speed of sound inside the body [m/s].</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Material"
              value="3"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Density" command="SetDensity" number_of_elements="1"
          default_values="1000">
        <Documentation>The density inside the body [kg/m^3].</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Material"
              value="3"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Attenuation" command="SetAttenuation" number_of_elements="1"
          default_values="0">
        <Documentation>
          How much a wave inside the body loses in each of its wavelengths [dB], at every frequency.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Material"
              value="3"/>
        </Hints>
      </DoubleVectorProperty>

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
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
