<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="HelmholtzSolver" class="vtkHelmholtzSolver" label="Helmholtz Solver"
        executive="vtkAcousticPipeline" base_proxygroup="acoustics" base_proxyname="AcousticFilter">
      <Documentation short_help="Solves for the sound that a body scatters.">
        Solves the Helmholtz equation around the bodies, with the time factor exp(-i omega t). The
        outputs are the pressure in the fluid and on the body; Far Field takes either.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkPointSet"/>
        </DataTypeDomain>
        <AcousticStageDomain name="stage" accepts="Domain"/>
        <Documentation>The domain, from PML Layer.</Documentation>
      </InputProperty>

      <OutputPort name="Volume" index="0"/>
      <OutputPort name="Surface" index="1"/>

      <IntVectorProperty name="Excitation" command="SetExcitation" number_of_elements="1"
          default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Plane Wave"/>
          <Entry value="1" text="Interior Sources"/>
          <Entry value="2" text="Point Source"/>
          <Entry value="3" text="Normal Velocity"/>
        </EnumerationDomain>
        <Documentation>
          A plane wave or a point source that the body scatters; a velocity of its surface, which
          radiates; or sources inside it, whose exact field Solution Error compares with.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="SourceAspect" command="SetSourceAspect" number_of_elements="1"
          default_values="0">
        <Documentation>Where the source stands [degrees from +x toward +y].</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Excitation"
              value="0"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="SourceElevation" command="SetSourceElevation"
          number_of_elements="1" default_values="0">
        <Documentation>
          Where the source stands [degrees from the xy plane toward +z].
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Excitation"
              value="0"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Sources" command="AddToSources" clean_command="ClearSources"
          repeat_command="1" number_of_elements_per_command="4" number_of_elements="0"
          si_class="vtkSIWholeListProperty">
        <Documentation>
          The position [m] and the weight C [m] of each source, whose field is Amplitude times C
          exp(ikr) / (4 pi r).
        </Documentation>
        <Hints>
          <ShowComponentLabels>
            <ComponentLabel component="0" label="x"/>
            <ComponentLabel component="1" label="y"/>
            <ComponentLabel component="2" label="z"/>
            <ComponentLabel component="3" label="weight"/>
          </ShowComponentLabels>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Excitation"
              value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="SourcePosition" command="SetSourcePosition"
          number_of_elements="3" default_values="10 0 0">
        <Documentation>
          Where the point source is [m]: anywhere in the fluid, or inside a fluid body. Its field is
          Amplitude times exp(ikr) / r.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Excitation"
              value="2"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="PointSources" command="AddToPointSources"
          clean_command="ClearPointSources" repeat_command="1" number_of_elements_per_command="5"
          number_of_elements="0" si_class="vtkSIWholeListProperty">
        <Documentation>
          Several point sources at once, in place of Source Position: the position of each [m], and
          the real and imaginary parts of a factor on its field [no unit].
        </Documentation>
        <Hints>
          <ShowComponentLabels>
            <ComponentLabel component="0" label="x"/>
            <ComponentLabel component="1" label="y"/>
            <ComponentLabel component="2" label="z"/>
            <ComponentLabel component="3" label="real"/>
            <ComponentLabel component="4" label="imaginary"/>
          </ShowComponentLabels>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Excitation" value="2"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Velocity" command="SetVelocity" number_of_elements="1"
          default_values="1">
        <Documentation>
          The amplitude of the outward velocity [m/s] of every rigid or impedance surface. If
          Surface Condition has given any surface a velocity, only those move, and this multiplies
          theirs.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Excitation"
              value="3"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Amplitude" command="SetAmplitude" number_of_elements="1"
          default_values="1">
        <Documentation>
          The amplitude of the plane wave [Pa], or of the sources at 1 m. Levels are in dB re this;
          under a Normal Velocity that is its only use.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="MonostaticSweep" command="SetMonostaticSweep"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Also solves for sources at every aspect, at Source Elevation, for Far Field's Monostatic
          mode.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="CompositeDecorator">
            <Expression type="or">
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                  property="Excitation" value="0"/>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                  property="MonostaticSweep" value="1"/>
            </Expression>
          </PropertyWidgetDecorator>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="SweepElevations" command="AddSweepElevation"
          clean_command="ClearSweepElevations" repeat_command="1"
          number_of_elements_per_command="1" number_of_elements="0">
        <Documentation>
          More elevations for the sweep [degrees], beside Source Elevation. They share its
          factorisation, and Far Field has rows for each.
        </Documentation>
        <Hints>
          <ShowComponentLabels>
            <ComponentLabel component="0" label="degrees"/>
          </ShowComponentLabels>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="MonostaticSweep" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Band" command="SetBand" number_of_elements="2"
          default_values="0 0">
        <Documentation>
          The lowest and the highest frequency of a band [Hz], up to PML Layer's Frequency. It is
          used unless both are 0, or Frequencies has a list.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="BandSpacing" command="SetBandSpacing" number_of_elements="1"
          default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Linear"/>
          <Entry value="1" text="Logarithmic"/>
          <Entry value="2" text="Third Octaves"/>
        </EnumerationDomain>
        <Documentation>
          How the band's frequencies are spread. Third Octaves takes the standard centres in it.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="BandCount" command="SetBandCount" number_of_elements="1"
          default_values="101">
        <Documentation>
          The number of frequencies in the band, with both its ends. Once a band is solved, more
          of them cost next to nothing.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="BandSpacing"
              values="0 1"/>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="Frequencies" command="AddFrequency"
          clean_command="ClearFrequencies" repeat_command="1" number_of_elements_per_command="1"
          number_of_elements="0">
        <AcousticBandDomain name="range">
          <RequiredProperties>
            <Property function="Input" name="Input"/>
          </RequiredProperties>
        </AcousticBandDomain>
        <Documentation>
          The frequencies to solve at [Hz], none above PML Layer's Frequency. Empty means the Band,
          or without one that Frequency.
        </Documentation>
        <Hints>
          <ShowComponentLabels>
            <ComponentLabel component="0" label="Hz"/>
          </ShowComponentLabels>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="ShownFrequency" command="SetShownFrequency"
          number_of_elements="1" default_values="0">
        <Documentation>
          The field is drawn at the frequency nearest to this [Hz]; 0 is the highest.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="BandMethod" command="SetBandMethod" number_of_elements="1"
          default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Direct"/>
        </EnumerationDomain>
        <Documentation>
          Automatic solves many frequencies from a few factorisations, on coarser meshes lower down,
          where that pays. Direct factorises at each, on the given mesh.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="Checkpoint" command="SetCheckpoint" number_of_elements="1"
          default_values="" panel_visibility="advanced">
        <FileListDomain name="files"/>
        <Documentation>
          A folder that keeps finished work, so that a run which is stopped goes on from there.
        </Documentation>
        <Hints>
          <UseDirectoryName/>
        </Hints>
      </StringVectorProperty>

      <IntVectorProperty name="ErrorControl" command="SetErrorControl" number_of_elements="1"
          default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Refine"/>
          <Entry value="1" text="Warn"/>
          <Entry value="2" text="Off"/>
        </EnumerationDomain>
        <Documentation>
          Refine measures the error of the pattern and of the backscatter, and refines the solver's
          own copy of the mesh until both meet the Accuracy. Warn only measures, and so does Refine
          where an advanced setting has fixed the mesh. Off trusts the first mesh.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="Forecast" information_only="1" number_of_elements="1"
          default_values="" panel_visibility="default">
        <AcousticForecastDomain name="forecast">
          <RequiredProperties>
            <Property function="Input" name="Input"/>
          </RequiredProperties>
        </AcousticForecastDomain>
        <Documentation>
          The time and the memory that Apply should take, with the settings as the panel shows them.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="EstimatedError" command="GetEstimate" information_only="1"
          number_of_elements="1" default_values="" panel_visibility="default">
        <Documentation>
          After Apply, the measured error of the pattern or of the backscatter, whichever is worse.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="EstimateError" command="SetEstimateError" number_of_elements="1"
          default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          A second opinion: solves again on an independent, finer mesh, takes the error from that,
          and warns if it misses the Accuracy. It takes three to ten times as long.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Absorption" command="SetAbsorption" number_of_elements="1"
          default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Exponential"/>
          <Entry value="2" text="Polynomial"/>
          <Entry value="3" text="Unbounded"/>
          <Entry value="4" text="Unbounded Continuous"/>
        </EnumerationDomain>
        <Documentation>
          The layer's absorption function. Accuracy's promise holds for Automatic; the others are
          the paper's, and lose accuracy at low frequency.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="AbsorptionStrength" command="SetAbsorptionStrength"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>The paper's gamma [no unit]; 0 takes the paper's value.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Absorption"
              values="1 2 3 4"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="AbsorptionExponent" command="SetAbsorptionExponent"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>The paper's n [no unit]; 0 takes the paper's value.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Absorption"
              values="1 2 3 4"/>
        </Hints>
      </DoubleVectorProperty>

      <PropertyGroup label="Absorption">
        <Property name="Absorption"/>
        <Property name="AbsorptionStrength"/>
        <Property name="AbsorptionExponent"/>
      </PropertyGroup>

      <IntVectorProperty name="LinearSolver" command="SetLinearSolver" number_of_elements="1"
          default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="MUMPS"/>
          <Entry value="2" text="KLU2"/>
          <Entry value="3" text="Out of Core"/>
        </EnumerationDomain>
        <Documentation>
          What factorises the matrices. Automatic is the fastest. MUMPS and KLU2 work in double
          precision with pivoting, and use none of IGAPML's own elimination code, so they check it.
          KLU2 is only for small cases. Out of Core keeps the factors in 3D on the disk, which
          Automatic does only when memory is short. The figures Solver and Disk say what ran.
        </Documentation>
      </IntVectorProperty>

      <PropertyGroup label="Linear Algebra">
        <Property name="LinearSolver"/>
      </PropertyGroup>

      <IntVectorProperty name="ShowLayer" command="SetShowLayer" number_of_elements="1"
          default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Also draws the layer, where the field is damped on purpose and is not physical.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="SamplesPerWavelength" command="SetSamplesPerWavelength"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>
          Points drawn along one wavelength; 0 draws as finely as the cost of the solve justifies.
          Native filters interpolate between these points. The far field does not depend on it.
        </Documentation>
      </DoubleVectorProperty>

      <PropertyGroup label="Drawing">
        <Property name="ShowLayer"/>
        <Property name="SamplesPerWavelength"/>
      </PropertyGroup>

      <Property name="MakeForecast" command="MakeForecast" panel_visibility="never">
        <Documentation>Works out the forecast, for igapml.forecast and for the panel.</Documentation>
      </Property>

      <DoubleVectorProperty name="ForecastFigures" command="GetForecastFigures"
          information_only="1" number_of_elements="3" default_values="0 0 0"
          panel_visibility="never">
        <Documentation>
          The time [s], the memory [GB] and the unknowns of the last forecast.
        </Documentation>
      </DoubleVectorProperty>

      <StringVectorProperty name="ForecastWords" command="GetForecast" information_only="1"
          number_of_elements="1" default_values="" panel_visibility="never">
        <Documentation>The last forecast in words, or why there is none.</Documentation>
      </StringVectorProperty>

      <Hints>
        <ShowInMenu category="Acoustics" icon=":/igapml/Icons/HelmholtzSolver.svg"/>
        <Representation view="RenderView" type="AcousticVolumeRepresentation" port="0"/>
        <Representation view="RenderView" type="AcousticRepresentation" port="1"/>
        <!-- The volume's cutaway shows the body already. -->
        <View type="None" port="1"/>
        <PipelineIcon name="GEOMETRY" port="1"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
