<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="NURBSGeometry" class="vtkNURBSGeometry" label="NURBS Geometry"
        executive="vtkAcousticPipeline" base_proxygroup="acoustics" base_proxyname="AcousticFilter">
      <Documentation short_help="An exact NURBS body to scatter sound from.">
        Makes a closed body of exact NURBS surfaces, for PML Layer. Lengths are in metres.
      </Documentation>

      <IntVectorProperty name="Shape" command="SetShape" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Sphere"/>
          <Entry value="1" text="Ellipsoid"/>
          <Entry value="2" text="Cylinder"/>
          <Entry value="3" text="Capped Cone"/>
          <Entry value="4" text="BeTSSi M3"/>
          <Entry value="5" text="Box"/>
          <Entry value="6" text="Revolved Profile"/>
          <Entry value="7" text="Torus"/>
        </EnumerationDomain>
        <Documentation>
          The body, centred on the origin and lying along x. Capped Cone has hemispherical caps and
          its tip at +x. BeTSSi M3 is the capped cone with radii 5 m and 3 m, 49 m long in all.
          Torus is a ring about z.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Radius" command="SetRadius" number_of_elements="1"
          default_values="1">
        <Documentation>
          The radius [m]; for Capped Cone, that of the cap at -x; for Torus, that of the circle
          along the middle of the tube.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Shape"
              values="0 2 3 7"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="TipRadius" command="SetTipRadius" number_of_elements="1"
          default_values="0.5">
        <Documentation>The radius of the cap at +x [m].</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Shape"
              value="3"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="TubeRadius" command="SetTubeRadius" number_of_elements="1"
          default_values="0.25">
        <Documentation>The radius of the torus's tube [m], less than Radius.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Shape"
              value="7"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Length" command="SetLength" number_of_elements="1"
          default_values="2">
        <Documentation>
          The length along x [m]; for Capped Cone, between the centres of the caps.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Shape"
              values="2 3"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="SemiAxes" command="SetSemiAxes" number_of_elements="3"
          default_values="3 1 2">
        <Documentation>The semi-axes along x, y and z [m].</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Shape"
              value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Size" command="SetSize" number_of_elements="3"
          default_values="1 1 1">
        <Documentation>The lengths of the edges along x, y and z [m].</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Shape"
              value="5"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Profile" command="AddToProfile" clean_command="ClearProfile"
          repeat_command="1" number_of_elements_per_command="2" number_of_elements="10"
          default_values="-1 0 -0.7 0.3 0 0.45 0.7 0.3 1 0" si_class="vtkSIWholeListProperty">
        <Documentation>
          Points (x, r) [m] of a curve that is revolved about x, in order from one end to the other.
        </Documentation>
        <Hints>
          <ShowComponentLabels>
            <ComponentLabel component="0" label="x"/>
            <ComponentLabel component="1" label="r"/>
          </ShowComponentLabels>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Shape"
              value="6"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="CornerAngle" command="SetCornerAngle" number_of_elements="1"
          default_values="40">
        <Documentation>
          The profile is smooth, except where it turns by more than this [degrees].
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Shape"
              value="6"/>
        </Hints>
      </DoubleVectorProperty>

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

      <Hints>
        <ShowInMenu category="Acoustics" icon=":/igapml/Icons/NURBSGeometry.svg"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
