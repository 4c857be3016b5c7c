{% set old = m.year < 1915 -%}
{% set style, technique = (("blue", "cyanotypi") if m.number % 3 == 0 else ("sepia", "albuminkopi")) if old
  else ("colour", "fargelysbilde") if m.year > 1945 else ("grey", "sølvgelatin") -%}
<lido:lido xmlns:lido="http://www.lido-schema.org">
  <lido:lidoRecID lido:type="local">{{ m.number }}</lido:lidoRecID>
  <lido:descriptiveMetadata xml:lang="no">
    <lido:objectClassificationWrap><lido:objectWorkTypeWrap>
      <lido:objectWorkType><lido:term>{{ "postkort" if m.number % 9 == 0 else "fotografi" }}</lido:term></lido:objectWorkType>
    </lido:objectWorkTypeWrap></lido:objectClassificationWrap>
    <lido:objectIdentificationWrap>
      <lido:titleWrap><lido:titleSet><lido:appellationValue>{{ m.title }}</lido:appellationValue></lido:titleSet></lido:titleWrap>
      <lido:repositoryWrap><lido:repositorySet lido:type="current">
        <lido:workID lido:type="inventory number">SKM.{{ m.number }}</lido:workID>
      </lido:repositorySet></lido:repositoryWrap>
      <lido:objectDescriptionWrap><lido:objectDescriptionSet>
        <lido:descriptiveNoteValue>{{ m.scene.description }} Oppdiktet eksempelpost.</lido:descriptiveNoteValue>
      </lido:objectDescriptionSet></lido:objectDescriptionWrap>
      <lido:objectMeasurementsWrap><lido:objectMeasurementsSet>
        <lido:displayObjectMeasurements>{{ "13 x 18 cm" if old else "9 x 12 cm" }}</lido:displayObjectMeasurements>
      </lido:objectMeasurementsSet></lido:objectMeasurementsWrap>
    </lido:objectIdentificationWrap>
    <lido:eventWrap><lido:eventSet><lido:event>
      <lido:eventType><lido:term>Production</lido:term></lido:eventType>
      <lido:eventActor><lido:actorInRole>
        <lido:actor><lido:nameActorSet><lido:appellationValue>{{ m.photographer }}</lido:appellationValue></lido:nameActorSet></lido:actor>
        <lido:roleActor><lido:term>fotograf</lido:term></lido:roleActor>
      </lido:actorInRole></lido:eventActor>
      <lido:eventDate><lido:displayDate>{{ m.date }}</lido:displayDate></lido:eventDate>
      <lido:eventMaterialsTech>
        <lido:displayMaterialsTech>{{ technique }}</lido:displayMaterialsTech>
      </lido:eventMaterialsTech>
    </lido:event></lido:eventSet></lido:eventWrap>
    <lido:objectRelationWrap><lido:subjectWrap><lido:subjectSet><lido:subject>
      {% for subject in m.scene.subjects -%}
      <lido:subjectConcept><lido:term>{{ subject }}</lido:term></lido:subjectConcept>
      {% endfor -%}
      {% if m.scene.name == "portrait" -%}
      <lido:subjectActor><lido:actor lido:type="person"><lido:nameActorSet><lido:appellationValue>{{ m.sitter }}</lido:appellationValue></lido:nameActorSet></lido:actor></lido:subjectActor>
      {% endif -%}
      <lido:subjectPlace><lido:place>
        <lido:namePlaceSet><lido:appellationValue>{{ m.place }}</lido:appellationValue></lido:namePlaceSet>
        <lido:gml><gml:Point xmlns:gml="http://www.opengis.net/gml"><gml:pos>{{ m.position | join(" ") }}</gml:pos></gml:Point></lido:gml>
      </lido:place></lido:subjectPlace>
      {% if "work" in m.scene -%}
      <lido:subjectObject><lido:displayObject>{{ m.worded(m.scene.work) }}</lido:displayObject></lido:subjectObject>
      {% endif -%}
    </lido:subject></lido:subjectSet></lido:subjectWrap></lido:objectRelationWrap>
  </lido:descriptiveMetadata>
  <lido:administrativeMetadata xml:lang="no">
    <lido:recordWrap>
      <lido:recordID lido:type="local">{{ m.number }}</lido:recordID>
      <lido:recordType><lido:term>item</lido:term></lido:recordType>
      <lido:recordSource/>
      <lido:recordInfoSet><lido:recordInfoLink>{{ site }}/objects/{{ m.number }}</lido:recordInfoLink></lido:recordInfoSet>
    </lido:recordWrap>
    <lido:resourceWrap><lido:resourceSet>
      <lido:resourceRepresentation lido:type="image_master"><lido:linkResource>{{ m.picture(site, style) }}</lido:linkResource></lido:resourceRepresentation>
      <lido:rightsResource><lido:rightsType>
        <lido:conceptID lido:type="URI">https://creativecommons.org/{{ "publicdomain/mark/1.0" if old else "licenses/by/4.0" }}/</lido:conceptID>
      </lido:rightsType></lido:rightsResource>
    </lido:resourceSet></lido:resourceWrap>
  </lido:administrativeMetadata>
</lido:lido>
