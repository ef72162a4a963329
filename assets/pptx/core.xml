<cp:coreProperties xmlns:dc="http://purl.org/dc/elements/1.1/"
    xmlns:cp="http://schemas.openxmlformats.org/package/2006/metadata/core-properties">
  <dc:title>{{name}}</dc:title>
  <dc:creator>catena</dc:creator>
  <dc:language>{{language}}</dc:language>
</cp:coreProperties>
