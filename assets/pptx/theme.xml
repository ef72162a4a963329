<a:theme xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" name="catena">
  <a:themeElements>
    <a:clrScheme name="catena">
      <a:dk1><a:srgbClr val="000000"/></a:dk1>
      <a:lt1><a:srgbClr val="FFFFFF"/></a:lt1>
      <a:dk2><a:srgbClr val="1A2233"/></a:dk2>
      <a:lt2><a:srgbClr val="F4F6FA"/></a:lt2>
      <a:accent1><a:srgbClr val="0B58BD"/></a:accent1>
      <a:accent2><a:srgbClr val="7A2FA8"/></a:accent2>
      <a:accent3><a:srgbClr val="056B47"/></a:accent3>
      <a:accent4><a:srgbClr val="844A00"/></a:accent4>
      <a:accent5><a:srgbClr val="B3141F"/></a:accent5>
      <a:accent6><a:srgbClr val="505A6E"/></a:accent6>
      <a:hlink><a:srgbClr val="0B58BD"/></a:hlink>
      <a:folHlink><a:srgbClr val="7A2FA8"/></a:folHlink>
    </a:clrScheme>
    <a:fontScheme name="catena">
      <a:majorFont><a:latin typeface="Arial"/><a:ea typeface=""/><a:cs typeface=""/></a:majorFont>
      <a:minorFont><a:latin typeface="Arial"/><a:ea typeface=""/><a:cs typeface=""/></a:minorFont>
    </a:fontScheme>
    <a:fmtScheme name="catena">
      <a:fillStyleLst>
        <a:solidFill><a:schemeClr val="phClr"/></a:solidFill>
        <a:solidFill><a:schemeClr val="phClr"/></a:solidFill>
        <a:solidFill><a:schemeClr val="phClr"/></a:solidFill>
      </a:fillStyleLst>
      <a:lnStyleLst>
        <a:ln w="12700"><a:solidFill><a:schemeClr val="phClr"/></a:solidFill></a:ln>
        <a:ln w="12700"><a:solidFill><a:schemeClr val="phClr"/></a:solidFill></a:ln>
        <a:ln w="12700"><a:solidFill><a:schemeClr val="phClr"/></a:solidFill></a:ln>
      </a:lnStyleLst>
      <a:effectStyleLst>
        <a:effectStyle><a:effectLst/></a:effectStyle>
        <a:effectStyle><a:effectLst/></a:effectStyle>
        <a:effectStyle><a:effectLst/></a:effectStyle>
      </a:effectStyleLst>
      <a:bgFillStyleLst>
        <a:solidFill><a:schemeClr val="phClr"/></a:solidFill>
        <a:solidFill><a:schemeClr val="phClr"/></a:solidFill>
        <a:solidFill><a:schemeClr val="phClr"/></a:solidFill>
      </a:bgFillStyleLst>
    </a:fmtScheme>
  </a:themeElements>
</a:theme>
