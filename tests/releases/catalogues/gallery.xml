<lido xmlns="http://www.lido-schema.org">
  <lidoRecID>sample/G 12</lidoRecID>
  <descriptiveMetadata xml:lang="de">
    <objectClassificationWrap><objectWorkTypeWrap><objectWorkType><term>Fotografie</term></objectWorkType></objectWorkTypeWrap></objectClassificationWrap>
    <objectIdentificationWrap><titleWrap><titleSet><appellationValue>Alte Mühle (sample)</appellationValue></titleSet></titleWrap></objectIdentificationWrap>
  </descriptiveMetadata>
</lido>
