  <Override PartName="/ppt/slides/slide{{number}}.xml"
    ContentType="application/vnd.openxmlformats-officedocument.presentationml.slide+xml"/>
  <Override PartName="/ppt/notesSlides/notesSlide{{number}}.xml"
    ContentType="application/vnd.openxmlformats-officedocument.presentationml.notesSlide+xml"/>
