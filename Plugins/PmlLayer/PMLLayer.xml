<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="PMLLayer" class="vtkPMLLayer" label="PML Layer"
        executive="vtkAcousticPipeline" base_proxygroup="acoustics" base_proxyname="AcousticFilter">
      <Documentation short_help="Meshes the fluid and an absorbing layer around a body.">
        Builds an artificial boundary around a body, fills the gap with fluid, and adds a perfectly
        matched layer outside it, for Helmholtz Solver. Frequency and Accuracy choose the mesh.
      </Documentation>

      <InputProperty name="Input" command="AddInputConnection" clean_command="RemoveAllInputs"
          multiple_input="1" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <AcousticStageDomain name="stage" accepts="Body"/>
        <Documentation>
          One or more bodies, side by side, nested, touching or overlapping: from NURBS Geometry,
          NURBS Reader, Acoustic Material or Surface Condition, or any closed surface in metres.
        </Documentation>
      </InputProperty>

      <InputProperty name="ArtificialBoundary" command="AddInputConnection"
          clean_command="ClearArtificialBoundary" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkPointSet"/>
        </DataTypeDomain>
        <Documentation>
          Optional: a convex NURBS surface around the body, where the layer starts.
        </Documentation>
        <Hints>
          <Optional/>
        </Hints>
      </InputProperty>

      <DoubleVectorProperty name="Frequency" command="SetFrequency" number_of_elements="1"
          default_values="1000">
        <Documentation>The highest frequency to resolve [Hz].</Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="Medium" command="SetMedium"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Custom"/>
          <Entry value="1" text="Air"/>
          <Entry value="2" text="Fresh Water"/>
          <Entry value="3" text="Sea Water"/>
        </EnumerationDomain>
        <Documentation>
          The surrounding fluid. Air has 343 m/s and 1.2 kg/m^3, Fresh Water 1482 and 998, and Sea
          Water 1500 and 1026.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="SoundSpeed" command="SetSoundSpeed" number_of_elements="1"
          default_values="1500">
        <Documentation>The speed of sound in the surrounding fluid [m/s].</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Medium" value="0"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Density" command="SetDensity" number_of_elements="1"
          default_values="1000">
        <Documentation>
          The density of the surrounding fluid [kg/m^3]. A rigid body's pressure field does not
          depend on it.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Medium" value="0"/>
        </Hints>
      </DoubleVectorProperty>

      <StringVectorProperty name="BodySize" information_only="1" number_of_elements="1"
          default_values="" panel_visibility="default">
        <AcousticSizeDomain name="size">
          <RequiredProperties>
            <Property function="Input" name="Input"/>
            <Property function="Frequency" name="Frequency"/>
            <Property function="Medium" name="Medium"/>
            <Property function="SoundSpeed" name="SoundSpeed"/>
          </RequiredProperties>
        </AcousticSizeDomain>
        <Documentation>
          The box around the bodies, and its longest side in wavelengths at the panel's Frequency.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="Accuracy" command="SetAccuracy" number_of_elements="1"
          default_values="1">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Draft"/>
          <Entry value="1" text="Standard"/>
          <Entry value="2" text="Fine"/>
        </EnumerationDomain>
        <Documentation>
          The relative L2 error of the far-field pattern to mesh for: Draft 3e-2, Standard 3e-3,
          Fine 3e-4. Helmholtz Solver measures the error, and refines the mesh or warns if it is more.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Symmetry" command="SetSymmetry" number_of_elements="1"
          default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="None"/>
        </EnumerationDomain>
        <Documentation>
          Automatic uses the symmetry that it finds in the body, which is much faster. None forces
          the full 3D problem.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="SolveNeeds" command="GetNeeds" information_only="1"
          number_of_elements="1" default_values="" panel_visibility="default">
        <Documentation>
          After Apply, the unknowns and the memory that Helmholtz Solver will need.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="Floor" command="SetFloor"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="None"/>
          <Entry value="1" text="Rigid"/>
          <Entry value="2" text="Fluid"/>
        </EnumerationDomain>
        <Documentation>
          What fills all below Floor Level. A rigid floor cuts off what lies in it. A fluid one is a
          seabed, in which a body may be buried.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="FloorLevel" command="SetFloorLevel"
          number_of_elements="1" default_values="0">
        <Documentation>The z of the floor [m].</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Floor" values="1 2"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="FloorSoundSpeed" command="SetFloorSoundSpeed"
          number_of_elements="1" default_values="1700">
        <Documentation>The speed of sound in the seabed [m/s].</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Floor" value="2"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="FloorDensity" command="SetFloorDensity"
          number_of_elements="1" default_values="2000">
        <Documentation>The density of the seabed [kg/m^3].</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Floor" value="2"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="FloorAttenuation" command="SetFloorAttenuation"
          number_of_elements="1" default_values="0">
        <Documentation>
          How much sound in the seabed loses [dB per wavelength].
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Floor" value="2"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="SeaSurface" command="SetSeaSurface"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Makes the pressure zero at Sea Surface Level, and cuts off all above it. It cannot be
          combined with a floor.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="SeaSurfaceLevel" command="SetSeaSurfaceLevel"
          number_of_elements="1" default_values="0">
        <Documentation>The z of the sea surface [m].</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="SeaSurface" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <PropertyGroup label="Floor and Sea Surface">
        <Property name="Floor"/>
        <Property name="FloorLevel"/>
        <Property name="FloorSoundSpeed"/>
        <Property name="FloorDensity"/>
        <Property name="FloorAttenuation"/>
        <Property name="SeaSurface"/>
        <Property name="SeaSurfaceLevel"/>
      </PropertyGroup>

      <IntVectorProperty name="Degree" command="SetDegree" number_of_elements="1"
          default_values="0" panel_visibility="advanced">
        <Documentation>
          The polynomial degree of the elements. 0 lets Accuracy choose.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="ElementsPerWavelength" command="SetElementsPerWavelength"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Documentation>
          Elements along one wavelength at Frequency. 0 lets Accuracy choose.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Refinement"
              value="0"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="Refinement" command="SetRefinement" number_of_elements="1"
          default_values="0" panel_visibility="advanced">
        <Documentation>
          The paper's mesh number, in place of Elements Per Wavelength: each mesh halves the
          elements of the one before. 0 leaves it unused.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Basis" command="SetBasis" number_of_elements="1" default_values="0"
          panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="NURBS"/>
          <Entry value="1" text="Isoparametric FEM"/>
          <Entry value="2" text="Subparametric FEM"/>
        </EnumerationDomain>
        <Documentation>
          Smooth splines on the exact body, or C0 finite elements for comparison. The isoparametric
          kind describes the body at the field's degree, and the subparametric kind at a lower one.
        </Documentation>
      </IntVectorProperty>

      <PropertyGroup label="Mesh">
        <Property name="Degree"/>
        <Property name="ElementsPerWavelength"/>
        <Property name="Refinement"/>
        <Property name="Basis"/>
      </PropertyGroup>

      <DoubleVectorProperty name="Gap" command="SetGap" number_of_elements="1" default_values="0"
          panel_visibility="advanced">
        <Documentation>
          The distance from the body to the artificial boundary [m]. 0 lets Accuracy choose.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Thickness" command="SetThickness" number_of_elements="1"
          default_values="0" panel_visibility="advanced">
        <Documentation>The thickness of the layer [m]. 0 lets Accuracy choose.</Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="GapElements" command="SetGapElements" number_of_elements="1"
          default_values="0" panel_visibility="advanced">
        <Documentation>
          The number of elements across the gap. 0 lets Accuracy choose.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="LayerElements" command="SetLayerElements" number_of_elements="1"
          default_values="0" panel_visibility="advanced">
        <Documentation>
          The number of elements across the layer. 0 lets Accuracy choose.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="OffsetFit" command="SetOffsetFit" number_of_elements="1"
          default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Least Squares"/>
          <Entry value="1" text="Greville"/>
        </EnumerationDomain>
        <Documentation>
          How the layer's outer surface is fitted to the exact offset: by least squares, or by
          interpolation at the Greville points.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Corners" command="SetCorners" number_of_elements="1"
          default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Fan"/>
          <Entry value="1" text="Block"/>
        </EnumerationDomain>
        <Documentation>
          How the layer goes around sharp edges and corners: with fans of wedges, or with blocks
          that absorb in two or three directions.
        </Documentation>
      </IntVectorProperty>

      <PropertyGroup label="Gap and Layer">
        <Property name="Gap"/>
        <Property name="Thickness"/>
        <Property name="GapElements"/>
        <Property name="LayerElements"/>
        <Property name="OffsetFit"/>
        <Property name="Corners"/>
      </PropertyGroup>

      <Hints>
        <ShowInMenu category="Acoustics" icon=":/igapml/Icons/PMLLayer.svg"/>
        <Representation view="RenderView" type="AcousticVolumeRepresentation"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
