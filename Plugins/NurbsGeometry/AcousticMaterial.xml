<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="AcousticMaterial" class="vtkAcousticMaterial" label="Acoustic Material"
        executive="vtkAcousticPipeline" base_proxygroup="acoustics" base_proxyname="AcousticFilter">
      <Documentation short_help="Makes a body soft, coated, fluid or elastic.">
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
        <AcousticStageDomain name="stage" accepts="Body"/>
        <Documentation>A body, or any closed surface in metres.</Documentation>
      </InputProperty>

      <IntVectorProperty name="Preset" command="SetPreset"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="None"/>
          <Entry value="1" text="Steel"/>
          <Entry value="2" text="Stainless Steel"/>
          <Entry value="3" text="Aluminium"/>
          <Entry value="4" text="Copper"/>
          <Entry value="5" text="Titanium"/>
          <Entry value="6" text="Tungsten Carbide"/>
          <Entry value="7" text="Acrylic"/>
          <Entry value="8" text="Rubber"/>
          <Entry value="9" text="Fish Flesh"/>
          <Entry value="10" text="Fish Bone"/>
          <Entry value="11" text="Air"/>
        </EnumerationDomain>
        <Documentation>
          A named material, which gives the kind, the density and the stiffness. Its losses,
          Thickness and Filling are still yours to set. The manual has the values and their sources.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Material" command="SetMaterial"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Rigid"/>
          <Entry value="1" text="Soft"/>
          <Entry value="2" text="Impedance"/>
          <Entry value="3" text="Fluid"/>
          <Entry value="4" text="Elastic"/>
        </EnumerationDomain>
        <Documentation>
          A rigid surface does not move, and a soft one has no pressure on it. Impedance is a
          coating that reacts locally. Sound enters a fluid, and an elastic solid or shell; those
          may hold other bodies.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Preset" value="0"/>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="Impedance" command="SetImpedance"
          number_of_elements="2" default_values="1 0">
        <Documentation>
          The real and imaginary parts of the surface's impedance over that of the fluid outside it
          [no unit]. A positive real part absorbs. With the time factor exp(-i omega t), a positive
          imaginary part is a spring and a negative one a mass.
        </Documentation>
        <Hints>
          <ShowComponentLabels>
            <ComponentLabel component="0" label="Real"/>
            <ComponentLabel component="1" label="Imaginary"/>
          </ShowComponentLabels>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Preset" value="0"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Material" value="2"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="ElasticConstants" command="SetElasticConstants"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Speeds"/>
          <Entry value="1" text="Moduli"/>
        </EnumerationDomain>
        <Documentation>
          Whether the solid's stiffness is given by its two speeds, or by Young's modulus and
          Poisson's ratio.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Preset" value="0"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Material" value="4"/>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="SoundSpeed" command="SetSoundSpeed"
          number_of_elements="1" default_values="1500">
        <Documentation>
          The speed of sound inside the body [m/s]; in a solid, that of compressional waves.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Preset" value="0"/>
          <PropertyWidgetDecorator type="CompositeDecorator">
            <Expression type="or">
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                  property="Material" value="3"/>
              <Expression type="and">
                <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                    property="Material" value="4"/>
                <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                    property="ElasticConstants" value="0"/>
              </Expression>
            </Expression>
          </PropertyWidgetDecorator>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="ShearSpeed" command="SetShearSpeed"
          number_of_elements="1" default_values="0">
        <Documentation>
          The speed of shear waves [m/s]. It is below 0.866 of Sound Speed, and may be 0 only with a
          shear Viscosity.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Preset" value="0"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Material" value="4"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="ElasticConstants" value="0"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="YoungsModulus" command="SetYoungsModulus"
          number_of_elements="1" default_values="0">
        <Documentation>Young's modulus [Pa]; steel has 2.1e11.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Preset" value="0"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Material" value="4"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="ElasticConstants" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="PoissonRatio" command="SetPoissonRatio"
          number_of_elements="1" default_values="0.3">
        <Documentation>Poisson's ratio [no unit], above -1 and below 0.5.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Preset" value="0"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Material" value="4"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="ElasticConstants" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Density" command="SetDensity"
          number_of_elements="1" default_values="1000">
        <Documentation>The density inside the body [kg/m^3].</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Preset" value="0"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Material" values="3 4"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Thickness" command="SetThickness"
          number_of_elements="1" default_values="0">
        <Documentation>
          Above 0, the body is a shell with a wall this thick [m], inward from its surface. At 0 it
          is solid, down to any inner surface that it has.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="CompositeDecorator">
            <Expression type="or">
              <Expression type="and">
                <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                    property="Preset" value="0"/>
                <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                    property="Material" value="4"/>
              </Expression>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                  property="Preset" values="1 2 3 4 5 6 7 8 10"/>
            </Expression>
          </PropertyWidgetDecorator>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="Filling" command="SetFilling"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Vacuum"/>
          <Entry value="1" text="Fluid"/>
        </EnumerationDomain>
        <Documentation>What is inside a shell, or in a solid's cavities.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="CompositeDecorator">
            <Expression type="or">
              <Expression type="and">
                <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                    property="Preset" value="0"/>
                <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                    property="Material" value="4"/>
              </Expression>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                  property="Preset" values="1 2 3 4 5 6 7 8 10"/>
            </Expression>
          </PropertyWidgetDecorator>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="FillingSoundSpeed" command="SetFillingSoundSpeed"
          number_of_elements="1" default_values="1500">
        <Documentation>The speed of sound in the filling [m/s]; air has 343.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="CompositeDecorator">
            <Expression type="or">
              <Expression type="and">
                <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                    property="Preset" value="0"/>
                <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                    property="Material" value="4"/>
              </Expression>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                  property="Preset" values="1 2 3 4 5 6 7 8 10"/>
            </Expression>
          </PropertyWidgetDecorator>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Filling" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="FillingDensity" command="SetFillingDensity"
          number_of_elements="1" default_values="1000">
        <Documentation>The density of the filling [kg/m^3]; air has 1.2.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="CompositeDecorator">
            <Expression type="or">
              <Expression type="and">
                <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                    property="Preset" value="0"/>
                <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                    property="Material" value="4"/>
              </Expression>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                  property="Preset" values="1 2 3 4 5 6 7 8 10"/>
            </Expression>
          </PropertyWidgetDecorator>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Filling" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="LossFactor" command="SetLossFactor"
          number_of_elements="1" default_values="0">
        <Documentation>
          Both moduli are multiplied by 1 - i times this [no unit], at every frequency.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="CompositeDecorator">
            <Expression type="or">
              <Expression type="and">
                <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                    property="Preset" value="0"/>
                <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                    property="Material" value="4"/>
              </Expression>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                  property="Preset" values="1 2 3 4 5 6 7 8 10"/>
            </Expression>
          </PropertyWidgetDecorator>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Attenuation" command="SetAttenuation"
          number_of_elements="1" default_values="0">
        <Documentation>
          How much sound inside the body loses [dB per wavelength], at every frequency.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="CompositeDecorator">
            <Expression type="or">
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                  property="Material" values="3 4"/>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                  property="Preset" values="1 2 3 4 5 6 7 8 9 10 11"/>
            </Expression>
          </PropertyWidgetDecorator>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="ShearAttenuation" command="SetShearAttenuation"
          number_of_elements="1" default_values="0">
        <Documentation>
          How much a shear wave loses [dB per wavelength], at every frequency.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="CompositeDecorator">
            <Expression type="or">
              <Expression type="and">
                <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                    property="Preset" value="0"/>
                <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                    property="Material" value="4"/>
              </Expression>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                  property="Preset" values="1 2 3 4 5 6 7 8 10"/>
            </Expression>
          </PropertyWidgetDecorator>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Viscosity" command="SetViscosity"
          number_of_elements="2" default_values="0 0">
        <Documentation>
          The shear and the bulk viscosity [Pa s]. Each of those moduli gains -i omega times it.
        </Documentation>
        <Hints>
          <ShowComponentLabels>
            <ComponentLabel component="0" label="Shear"/>
            <ComponentLabel component="1" label="Bulk"/>
          </ShowComponentLabels>
          <PropertyWidgetDecorator type="CompositeDecorator">
            <Expression type="or">
              <Expression type="and">
                <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                    property="Preset" value="0"/>
                <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                    property="Material" value="4"/>
              </Expression>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                  property="Preset" values="1 2 3 4 5 6 7 8 10"/>
            </Expression>
          </PropertyWidgetDecorator>
        </Hints>
      </DoubleVectorProperty>

      <StringVectorProperty name="MaterialTable" command="SetMaterialTable" number_of_elements="1"
          default_values="">
        <FileListDomain name="files"/>
        <Documentation>
          A CSV file with a column Frequency [Hz], and a column for each property that changes with
          it, under that property's name. Its values are interpolated linearly, and replace those
          above.
        </Documentation>
        <Hints>
          <FileChooser extensions="csv tsv txt" file_description="Tables"/>
          <PropertyWidgetDecorator type="CompositeDecorator">
            <Expression type="or">
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                  property="Material" values="2 3 4"/>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                  property="Preset" values="1 2 3 4 5 6 7 8 9 10 11"/>
            </Expression>
          </PropertyWidgetDecorator>
        </Hints>
      </StringVectorProperty>

      <Hints>
        <ShowInMenu category="Acoustics" icon=":/igapml/Icons/AcousticMaterial.svg"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
