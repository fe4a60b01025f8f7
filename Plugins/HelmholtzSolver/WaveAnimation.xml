<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="WaveAnimation" class="vtkWaveAnimation" label="Wave Animation"
        executive="vtkAcousticPipeline" base_proxygroup="acoustics" base_proxyname="AcousticFilter">
      <Documentation short_help="Plays the wave through one period.">
        Adds the point array InstantPressure [Pa], the real pressure at ParaView's time, which it
        counts in periods. Press Play to see the wave move. It never solves again.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <AcousticStageDomain name="stage" accepts="Pressures"/>
        <Documentation>
          Either output of Helmholtz Solver, or anything with its point arrays, such as a slice.
        </Documentation>
      </InputProperty>

      <IntVectorProperty name="Field" command="SetField" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Total"/>
          <Entry value="1" text="Scattered"/>
        </EnumerationDomain>
        <Documentation>The pressure with the incident wave, or without it.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Frames" command="SetFrames" number_of_elements="1"
          default_values="24">
        <Documentation>The number of time steps in the period, from 2 to 1000.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="TimestepValues" information_only="1" panel_visibility="never">
        <TimeStepsInformationHelper/>
        <Documentation>The times of the frames [periods].</Documentation>
      </DoubleVectorProperty>

      <Hints>
        <ShowInMenu category="Acoustics" icon=":/igapml/Icons/WaveAnimation.svg"/>
        <Representation view="RenderView" type="AcousticRepresentation"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
