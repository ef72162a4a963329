    <p:sldId id="{{id}}" r:id="rId{{id}}"/>
