<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="EchoAverage" class="vtkEchoAverage" label="Echo Average"
        executive="vtkAcousticPipeline" base_proxygroup="acoustics" base_proxyname="AcousticFilter">
      <Documentation short_help="Averages the echo over aspect or frequency.">
        Averages the intensity in a table of Far Field, and gives it as a target strength
        [dB re 1 m^2]: over a normal distribution of aspects, as for a fish's tilt, or over each
        third octave.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkTable"/>
        </DataTypeDomain>
        <AcousticStageDomain name="stage" accepts="Pattern"/>
        <Documentation>The table, from Far Field or from another Echo Average.</Documentation>
      </InputProperty>

      <IntVectorProperty name="Over" command="SetOver" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Aspect"/>
          <Entry value="1" text="Frequency"/>
        </EnumerationDomain>
        <Documentation>
          Aspect gives a row for each frequency and elevation. Frequency gives one for each third
          octave and direction.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Mean" command="SetMean" number_of_elements="1"
          default_values="90">
        <Documentation>The middle of the distribution of aspects [degrees].</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Over"
              value="0"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Deviation" command="SetDeviation" number_of_elements="1"
          default_values="10">
        <Documentation>Its standard deviation [degrees].</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Over"
              value="0"/>
        </Hints>
      </DoubleVectorProperty>

      <Hints>
        <ShowInMenu category="Acoustics" icon=":/igapml/Icons/EchoAverage.svg"/>
        <View type="XYChartView"/>
        <Representation view="XYChartView" type="TargetStrengthChart"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
