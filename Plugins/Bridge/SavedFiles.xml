<ServerManagerConfiguration>
  <!-- These replace ParaView's definitions; SavedFiles.h says why. A definition cannot inherit
       from the one that it replaces, and the structured readers have the same properties.
       ParaView takes a group under any tag, but makes help pages only for a ProxyGroup. -->
  <HiddenGroup name="internal_sources">
    <Proxy name="XMLUnstructuredGridReaderCore" class="igapmlVtuReader"
        base_proxygroup="internal_sources" base_proxyname="XMLStructuredGridReaderCore"/>
    <Proxy name="XMLPolyDataReaderCore" class="igapmlVtpReader"
        base_proxygroup="internal_sources" base_proxyname="XMLStructuredGridReaderCore"/>
    <Proxy name="XMLPUnstructuredGridReaderCore" class="igapmlPvtuReader"
        base_proxygroup="internal_sources" base_proxyname="XMLPStructuredGridReaderCore"/>
    <Proxy name="XMLPPolyDataReaderCore" class="igapmlPvtpReader"
        base_proxygroup="internal_sources" base_proxyname="XMLPStructuredGridReaderCore"/>
  </HiddenGroup>
</ServerManagerConfiguration>
