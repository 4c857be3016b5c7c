<?xml version="1.0" encoding="UTF-8"?>
<!-- What LIDO's object is made of, its size, and where it is kept. Part of lido.xsl. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">

  <xsl:template name="copy">
    <xsl:variable name="made-of" select="$made/eventMaterialsTech | $object/objectMaterialsTechWrap/objectMaterialsTechSet"/>
    <xsl:variable name="sizes" select="$object/objectMeasurementsWrap/objectMeasurementsSet[normalize-space()]"/>
    <xsl:variable name="unframed" select="$sizes[@kind != 'surround' or not($sizes/@kind = '')]"/>
    <xsl:variable name="sized" select="$unframed[objectMeasurements/measurementsSet/@kind = 'height']"/>
    <xsl:variable name="size" select="($sized | $unframed[not($sized)])[1]"/>
    <copy>
      <xsl:call-template name="production-date"/>
      <count><xsl:value-of select="$sizes/objectMeasurements/measurementsSet[@kind = 'count']/measurementValue"/></count>
      <colour><xsl:value-of select="$described/objectClassificationWrap/classificationWrap/classification[@kind = 'colour']/term"/></colour>
      <xsl:apply-templates select="$made-of/materialsTech/termMaterialsTech/term"/>
      <xsl:for-each select="$made-of[not(displayMaterialsTech)]/materialsTech/termMaterialsTech[not(term)]">
        <material uri="{conceptID[contains(., '://')]}"/>
      </xsl:for-each>
      <xsl:for-each select="$made-of[not(materialsTech/termMaterialsTech/term)]/displayMaterialsTech">
        <material><xsl:value-of select="."/></material>
      </xsl:for-each>
      <xsl:for-each select="$made-of[materialsTech/termMaterialsTech/term]/displayMaterialsTech[not(contains(., ' > ') or normalize-space() = $made-of/materialsTech/termMaterialsTech/term)]">
        <technical_note><xsl:value-of select="."/></technical_note>
      </xsl:for-each>
      <xsl:for-each select="$made/eventMethod/term"><technique><xsl:value-of select="."/></technique></xsl:for-each>
      <xsl:for-each select="$sizes[count(. | $size) > 1]">
        <technical_note><xsl:call-template name="size"/></technical_note>
      </xsl:for-each>
      <xsl:apply-templates select="$size"/>
      <condition><xsl:value-of select="$object/objectDescriptionWrap/objectDescriptionSet[@kind = 'condition']/descriptiveNoteValue"/></condition>
      <location>
        <xsl:call-template name="join">
          <xsl:with-param name="values" select="
              $current/workID[@kind = 'location']
            | $current[not($site)]/repositoryLocation//namePlaceSet/appellationValue[1]
            | $current[not($site)]/displayRepository
            | $repositories[@kind = 'storage']//*[self::workID or self::appellationValue or self::displayRepository]"/>
        </xsl:call-template>
      </location>
    </copy>
  </xsl:template>

  <xsl:template match="termMaterialsTech/term">
    <material><xsl:value-of select="."/></material>
  </xsl:template>
  <xsl:template match="termMaterialsTech[@kind != '']/term" priority="1">
    <xsl:element name="{../@kind}"><xsl:value-of select="."/></xsl:element>
  </xsl:template>

  <xsl:template match="objectMeasurementsSet">
    <xsl:variable name="height" select="objectMeasurements/measurementsSet[@kind = 'height'][1]"/>
    <xsl:variable name="width" select="objectMeasurements/measurementsSet[@kind = 'width'][1]"/>
    <dimensions>
      <xsl:if test="$height/measurementUnit = $width/measurementUnit">
        <xsl:attribute name="height"><xsl:value-of select="$height/measurementValue"/></xsl:attribute>
        <xsl:attribute name="width"><xsl:value-of select="$width/measurementValue"/></xsl:attribute>
        <xsl:attribute name="unit"><xsl:value-of select="$height/measurementUnit"/></xsl:attribute>
      </xsl:if>
      <xsl:call-template name="size"/>
    </dimensions>
  </xsl:template>

  <xsl:template name="size">
    <xsl:call-template name="join"><xsl:with-param name="values" select="displayObjectMeasurements"/></xsl:call-template>
    <xsl:for-each select="self::*[not(displayObjectMeasurements)]/objectMeasurements/measurementsSet[normalize-space(measurementValue)]">
      <xsl:if test="position() > 1">, </xsl:if>
      <xsl:value-of select="concat((measurementType/text() | measurementType/term)[normalize-space()], ' ', measurementValue, ' ', (measurementUnit/text() | measurementUnit/term)[normalize-space()])"/>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
