<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="FarField" class="vtkFarField" label="Far Field"
        executive="vtkAcousticPipeline" base_proxygroup="acoustics" base_proxyname="AcousticFilter">
      <Documentation short_help="Target strength against aspect and frequency.">
        Gives the target strength [dB re 1 m^2] and the complex far-field amplitude [Pa m] of a
        solution, as a table and as a picture around the body. It never solves again.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection">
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

      <OutputPort name="Table" index="0"/>
      <OutputPort name="Picture" index="1"/>

      <IntVectorProperty name="Mode" command="SetMode" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Bistatic"/>
          <Entry value="1" text="Monostatic"/>
        </EnumerationDomain>
        <Documentation>
          Bistatic moves the receiver and leaves the source. Monostatic keeps the receiver at the
          source: over Aspect Range after a Monostatic Sweep, and without one, a single row back
          toward the source for each frequency.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Plot" command="SetPlot" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Polar"/>
          <Entry value="1" text="Balloon"/>
          <Entry value="2" text="Map"/>
          <Entry value="3" text="Against Aspect"/>
          <Entry value="4" text="Against Frequency"/>
          <Entry value="5" text="Rectangular Map"/>
        </EnumerationDomain>
        <Documentation>
          Around the body, Polar is a curve at the shown frequency, Balloon a surface over all
          directions, and Map a band with the aspect around and the frequency outward. The other
          three are charts. The table is the same for all.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="ShownAspect" command="SetShownAspect" number_of_elements="1"
          default_values="0">
        <Documentation>
          The chart against frequency is drawn at the table's aspect nearest to this [degrees].
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Plot"
              value="4"/>
        </Hints>
      </DoubleVectorProperty>

      <StringVectorProperty name="Advice" command="GetAdvice" information_only="1"
          number_of_elements="1" default_values="" panel_visibility="default"
          panel_widget="acoustic_advice">
        <Documentation>What the plot lacks or leaves out, and how to get it.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Advice"
              value="" inverse="1"/>
        </Hints>
      </StringVectorProperty>

      <IntVectorProperty name="Remedy" command="GetRemedy" information_only="1"
          number_of_elements="1" default_values="0" panel_visibility="never">
        <Documentation>The number of the change that the button under Advice makes.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="AspectRange" command="SetAspectRange" number_of_elements="2"
          default_values="0 360">
        <Documentation>
          The first and the last aspect [degrees from +x toward +y], both included.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="AspectStep" command="SetAspectStep" number_of_elements="1"
          default_values="1">
        <Documentation>The step between aspects [degrees].</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Elevation" command="SetElevation" number_of_elements="1"
          default_values="0">
        <Documentation>
          The receiver's elevation [degrees from the xy plane toward +z].
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Mode"
              value="0"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="ElevationStep" command="SetElevationStep" number_of_elements="1"
          default_values="0">
        <Documentation>
          The step between the receiver's elevations [degrees], over Elevation Range. 0 keeps the
          one Elevation.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Mode"
              value="0"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="ElevationRange" command="SetElevationRange"
          number_of_elements="2" default_values="-90 90">
        <Documentation>
          The first and the last elevation [degrees], both included. A chart shows the one nearest
          to Elevation.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Mode"
              value="0"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="ElevationStep" value="0" inverse="1"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="Field" command="SetField"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Scattered"/>
          <Entry value="1" text="Total"/>
        </EnumerationDomain>
        <Documentation>
          Total adds the point sources' own far field, as a head's transfer function or a
          loudspeaker's pattern needs.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="EstimatedError" command="GetEstimate" information_only="1"
          number_of_elements="1" default_values="" panel_visibility="default">
        <Documentation>After Apply, the measured error of the whole table.</Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="Range" command="SetRange"
          number_of_elements="1" default_values="1" panel_visibility="advanced">
        <Documentation>
          The distance that the column SoundPressureLevel is for [m]. The far field is scaled to it
          as 1/r.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="ReferencePressure" command="SetReferencePressure"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>
          The pressure of 0 dB in that column [Pa]. 0 is 20 uPa in a gas, and 1 uPa in a liquid.
        </Documentation>
      </DoubleVectorProperty>

      <Hints>
        <ShowInMenu category="Acoustics" icon=":/igapml/Icons/FarField.svg"/>
        <View type="XYChartView" port="0"/>
        <View type="RenderView" port="1"/>
        <PipelineIcon name="GEOMETRY" port="1"/>
        <Representation view="XYChartView" type="TargetStrengthChart" port="0"/>
        <Representation view="RenderView" type="PatternRepresentation" port="1"/>
        <Visibility replace_input="0"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>

  <!-- ParaView's line chart would start with every column against the row number. -->
  <ProxyGroup name="representations">
    <AcousticChartProxy name="TargetStrengthChart" class="igapmlFarFieldChart"
        base_proxygroup="representations" base_proxyname="XYChartRepresentation"
        processes="client|dataserver|renderserver" post_creation="SetChartTypeToLine">
      <IntVectorProperty name="UseIndexForXAxis" override="1" command="SetUseIndexForXAxis"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Plots against the row number, and not against a column.</Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="XArrayName" override="1" command="SetXAxisSeriesName"
          number_of_elements="1" default_values="Aspect">
        <ChartSeriesListDomain name="array_list">
          <RequiredProperties>
            <Property function="Input" name="Input"/>
            <Property function="FieldDataSelection" name="AttributeType"/>
          </RequiredProperties>
        </ChartSeriesListDomain>
        <Documentation>The column along the horizontal axis.</Documentation>
        <Hints>
          <NoDefault/>
        </Hints>
      </StringVectorProperty>

      <StringVectorProperty name="SeriesVisibility" override="1" command="SetSeriesVisibility"
          clean_command="ClearSeriesVisibilities" repeat_command="1" element_types="2 0"
          number_of_elements_per_command="2" number_of_elements="2"
          default_values="TargetStrength;1" default_values_delimiter=";">
        <ChartSeriesSelectionDomain name="array_list" default_mode="value" default_value="0">
          <RequiredProperties>
            <Property function="Input" name="Input"/>
            <Property function="FieldDataSelection" name="AttributeType"/>
            <Property function="CompositeIndexSelection" name="CompositeDataSetIndex"/>
          </RequiredProperties>
        </ChartSeriesSelectionDomain>
        <Documentation>The columns to plot.</Documentation>
        <Hints>
          <NoDefault/>
        </Hints>
      </StringVectorProperty>

      <DoubleVectorProperty name="MapRange" command="SetMapRange" number_of_elements="2"
          default_values="0 0" panel_visibility="default">
        <Documentation>
          The levels at the two ends of a rectangular map's colours [dB]. Unless the second is the
          higher, they follow the table.
        </Documentation>
      </DoubleVectorProperty>

      <Hints>
        <InitializationHelper class="igapmlChartDefaults"/>
      </Hints>
    </AcousticChartProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
