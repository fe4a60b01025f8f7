<ServerManagerConfiguration>
  <!-- ParaView takes a group under any tag, but lists only a ProxyGroup's members for the user. -->
  <HiddenGroup name="acoustics">
    <!-- The base of every filter, so these stand at the top of each panel. -->
    <SourceProxy name="AcousticFilter">
      <StringVectorProperty name="LastError" command="GetLastError" information_only="1"
          number_of_elements="1" default_values="" panel_visibility="default"
          panel_widget="acoustic_error">
        <Documentation>Why the last update failed; empty if it did not.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="LastError"
              value="" inverse="1"/>
        </Hints>
      </StringVectorProperty>

      <Property name="RunAgain" command="Modified" panel_widget="acoustic_run_again">
        <AcousticRefreshDomain name="refresh"/>
        <Documentation>Runs the filter again, after an interruption or an error.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="LastError"
              value="" inverse="1"/>
        </Hints>
      </Property>

      <StringVectorProperty name="LastWarnings" command="GetLastWarnings" information_only="1"
          number_of_elements="1" default_values="" panel_visibility="default"
          panel_widget="acoustic_warnings">
        <Documentation>The reasons to doubt the last result, one on each line.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="LastWarnings"
              value="" inverse="1"/>
        </Hints>
      </StringVectorProperty>
    </SourceProxy>
  </HiddenGroup>
</ServerManagerConfiguration>
