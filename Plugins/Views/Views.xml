<ServerManagerConfiguration>
  <!-- ParaView's own representations, each with one more way to draw and with colours to suit. A
       filter asks for one in its Hints. -->
  <ProxyGroup name="representations">
    <RepresentationProxy name="AcousticCutaway" class="igapmlCutawayRepresentation"
        base_proxygroup="representations" base_proxyname="SurfaceRepresentation"
        processes="client|renderserver|dataserver">
      <DoubleVectorProperty name="CutNormal" command="SetCutNormal" number_of_elements="3"
          default_values="0 0 1">
        <Documentation>The direction of the side that is taken away [no unit].</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="CutPosition" command="SetCutPosition" number_of_elements="1"
          default_values="0.5">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>The share that is kept, from 0 to 1 [no unit].</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="KeepBodies" command="SetKeepBodies" number_of_elements="1"
          default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>Leaves the surfaces of impenetrable bodies whole.</Documentation>
      </IntVectorProperty>
    </RepresentationProxy>

    <RepresentationProxy name="AcousticDial" class="igapmlFigureRepresentation"
        base_proxygroup="representations" base_proxyname="SurfaceRepresentation"
        processes="client|renderserver|dataserver">
      <IntVectorProperty name="ShowTitle" command="SetShowTitle" number_of_elements="1"
          default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>Writes what the figure shows at the top of the view.</Documentation>
      </IntVectorProperty>
    </RepresentationProxy>

    <AcousticSceneProxy name="AcousticVolumeRepresentation" class="vtkPVCompositeRepresentation"
        base_proxygroup="representations" base_proxyname="UnstructuredGridRepresentation"
        processes="client|renderserver|dataserver">
      <RepresentationType subproxy="Cutaway" subtype="Surface" text="Cutaway"/>
      <SubProxy>
        <Proxy name="Cutaway" proxygroup="representations" proxyname="AcousticCutaway"/>
        <ShareProperties subproxy="SurfaceRepresentation">
          <Exception name="Input"/>
          <Exception name="Visibility"/>
        </ShareProperties>
        <ExposedProperties>
          <PropertyGroup label="Cutaway">
            <Property name="CutNormal"/>
            <Property name="CutPosition"/>
            <Property name="KeepBodies"/>
            <Hints>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                  property="Representation" value="Cutaway"/>
            </Hints>
          </PropertyGroup>
        </ExposedProperties>
      </SubProxy>
      <Hints>
        <InitializationHelper class="igapmlSceneDefaults"/>
      </Hints>
    </AcousticSceneProxy>

    <!-- For data of any type, which rules out volume rendering. -->
    <AcousticSceneProxy name="AcousticRepresentation" class="vtkPVCompositeRepresentation"
        base_proxygroup="representations" base_proxyname="GeometryRepresentation"
        processes="client|renderserver|dataserver">
      <RepresentationType subproxy="Cutaway" subtype="Surface" text="Cutaway"/>
      <RepresentationType subproxy="Dial" subtype="Surface" text="Section"/>
      <SubProxy>
        <Proxy name="Dial" proxygroup="representations" proxyname="AcousticDial"/>
        <ShareProperties subproxy="SurfaceRepresentation">
          <Exception name="Input"/>
          <Exception name="Visibility"/>
        </ShareProperties>
        <ExposedProperties>
          <PropertyGroup label="Figure">
            <Property name="ShowTitle"/>
            <Hints>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                  property="Representation" value="Section"/>
            </Hints>
          </PropertyGroup>
        </ExposedProperties>
      </SubProxy>
      <SubProxy>
        <Proxy name="Cutaway" proxygroup="representations" proxyname="AcousticCutaway"/>
        <ShareProperties subproxy="SurfaceRepresentation">
          <Exception name="Input"/>
          <Exception name="Visibility"/>
        </ShareProperties>
        <ExposedProperties>
          <PropertyGroup label="Cutaway">
            <Property name="CutNormal"/>
            <Property name="CutPosition"/>
            <Property name="KeepBodies"/>
            <Hints>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                  property="Representation" value="Cutaway"/>
            </Hints>
          </PropertyGroup>
        </ExposedProperties>
      </SubProxy>
      <Hints>
        <InitializationHelper class="igapmlSceneDefaults"/>
      </Hints>
    </AcousticSceneProxy>

    <AcousticSceneProxy name="PatternRepresentation" class="vtkPVCompositeRepresentation"
        base_proxygroup="representations" base_proxyname="GeometryRepresentation"
        processes="client|renderserver|dataserver">
      <RepresentationType subproxy="Dial" subtype="Surface" text="Pattern"/>
      <SubProxy>
        <Proxy name="Dial" proxygroup="representations" proxyname="AcousticDial"/>
        <ShareProperties subproxy="SurfaceRepresentation">
          <Exception name="Input"/>
          <Exception name="Visibility"/>
        </ShareProperties>
        <ExposedProperties>
          <PropertyGroup label="Figure">
            <Property name="ShowTitle"/>
            <Hints>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                  property="Representation" value="Pattern"/>
            </Hints>
          </PropertyGroup>
        </ExposedProperties>
      </SubProxy>
      <Hints>
        <InitializationHelper class="igapmlSceneDefaults"/>
      </Hints>
    </AcousticSceneProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
