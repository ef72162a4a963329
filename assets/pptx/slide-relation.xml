  <Relationship Id="rId{{id}}" Target="slides/slide{{number}}.xml"
    Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/slide"/>
