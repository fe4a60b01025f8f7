<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="NURBSReader" class="vtkNURBSReader" label="NURBS Reader"
        executive="vtkAcousticPipeline" base_proxygroup="acoustics" base_proxyname="AcousticFilter">
      <Documentation short_help="Reads a closed body from a CAD, spline, mesh or profile file.">
        Reads a STEP, IGES, GoTools, G+Smo, GeoPDEs or Bembel file, or a table of x and r. It joins
        the surfaces into a closed body and turns them outward, for PML Layer. The field data gives
        the unit, the size and the repairs that were made. It also reads meshes: STL, OBJ, PLY,
        Gmsh, Nastran and UNV, whose groups become the cell array Face.
      </Documentation>

      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
          animateable="0" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>The file to read.</Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="Unit" command="SetUnit" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="From File"/>
          <Entry value="1" text="m"/>
          <Entry value="2" text="cm"/>
          <Entry value="3" text="mm"/>
          <Entry value="4" text="in"/>
          <Entry value="5" text="ft"/>
        </EnumerationDomain>
        <Documentation>
          The unit of length in the file. From File means metres where the file names none, as a
          spline file never does. Any other choice overrides the file's. The output is in metres.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="Summary" command="GetSummary" information_only="1"
          number_of_elements="1" default_values="" panel_visibility="default">
        <Documentation>
          The unit in which the file was read, the one that it names, and the body's size.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="Part" command="SetPart" number_of_elements="1" default_values="">
        <Documentation>
          One body of the file, by its name or by its number from 1, as Parts lists them. Empty
          reads them all. Open the file once for each part that needs a material of its own.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="Parts" command="GetParts" information_only="1"
          number_of_elements="1" default_values="" panel_visibility="default">
        <Documentation>The bodies in the file, in the order of their numbers.</Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="LargestHole" command="SetLargestHole" number_of_elements="1"
          default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          For a mesh: holes up to this width [m] are flaws, and are closed. Without it, only those
          are closed that are small against both the body and the wavelength.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="CornerAngle" command="SetCornerAngle" number_of_elements="1"
          default_values="40" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="180"/>
        <Documentation>
          For a profile or an animal: the outline is smooth except where it turns by more than this
          [degrees]. 0 joins the points by straight lines.
        </Documentation>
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
        <ReaderFactory extensions="step stp iges igs STEP STP IGES IGS Step Stp Iges Igs"
            file_description="CAD Bodies"/>
        <ReaderFactory extensions="g2 xml txt dat G2 XML TXT DAT Xml Txt Dat"
            file_description="GoTools, G+Smo, GeoPDEs and Bembel Splines"/>
        <ReaderFactory extensions="csv tsv txt dat CSV TSV TXT DAT Csv Tsv"
            file_description="Profiles of x and r"/>
        <ReaderFactory extensions="stl obj ply STL OBJ PLY Stl Obj Ply"
            file_description="STL, OBJ and PLY Bodies, with a Unit"/>
        <ReaderFactory
            extensions="nas bdf blk bulk fem nastran unv uff NAS BDF BLK BULK FEM NASTRAN UNV UFF Nas Bdf Unv"
            file_description="Nastran and UNV Bodies"/>
        <ReaderFactory extensions="toml csv tsv txt dat TOML Toml"
            file_description="Fish and Plankton: Outlines and echoSMs"/>
      </Hints>
    </SourceProxy>

    <!-- OpenDataFile takes the first reader by name that accepts a file, and CSVReader and
         CityGMLReader accept any. This is the same reader, under a name that comes before them. -->
    <SourceProxy name="BodyReader" class="vtkNURBSReader" label="NURBS Text Reader"
        executive="vtkAcousticPipeline" base_proxygroup="sources" base_proxyname="NURBSReader">
      <Documentation short_help="Reads a closed body from a spline or profile file.">
        This is NURBS Reader, under the name by which it is offered for .xml, .txt, .dat, .csv,
        .tsv and .msh files. Its properties are on that reader's page.
      </Documentation>

      <IntVectorProperty name="AskedFirst" command="SetAskedFirst" number_of_elements="1"
          default_values="1" panel_visibility="never">
        <Documentation>Accepts only files that show themselves to be a geometry.</Documentation>
      </IntVectorProperty>
      <Hints>
        <ReaderFactory extensions="xml txt dat csv tsv XML TXT DAT CSV TSV Xml Txt Dat Csv Tsv"
            file_description="G+Smo, GeoPDEs, Bembel and Profile Bodies"/>
        <ReaderFactory extensions="msh msh2 msh4 MSH MSH2 MSH4 Msh" file_description="Gmsh Bodies"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
