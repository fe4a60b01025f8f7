<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SolutionError" class="vtkSolutionError" label="Solution Error"
        executive="vtkAcousticPipeline" base_proxygroup="acoustics" base_proxyname="AcousticFilter">
      <Documentation short_help="Errors against an exact solution.">
        Gives one row of relative errors at the shown frequency, against the series for a sphere or
        the field of Interior Sources.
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

      <Hints>
        <ShowInMenu category="Acoustics" icon=":/igapml/Icons/SolutionError.svg"/>
        <View type="SpreadSheetView"/>
        <Visibility replace_input="0"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
