<?xml version="1.0" encoding="UTF-8"?>
<!-- K-samsök (SOCH) RDF, as __init__.py readies it. docs/formats/other.md has the crosswalk. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">
  <xsl:include href="cdwa-common.xsl"/>

  <xsl:template match="/"><records><xsl:apply-templates select="*/entity"/></records></xsl:template>

  <xsl:template match="entity">
    <xsl:variable name="made" select="context[@kind = 'production' or @kind = 'photography' or @kind = 'design']"/>
    <xsl:variable name="files" select="(image | media)[not(mediaType) or starts-with(mediaType, 'image')]"/>
    <xsl:variable name="texts" select="itemDescription/desc | itemSpecification/spec"/>
    <record key="{@about}">
      <institution><xsl:value-of select="presentation | serviceOrganization[not(normalize-space(../presentation))]"/></institution>
      <xsl:for-each select="itemNumber[@kind = '']/number"><identifier><xsl:value-of select="."/></identifier></xsl:for-each>
      <xsl:for-each select="itemNumber[@kind = 'other']/number"><other_identifier><xsl:value-of select="."/></other_identifier></xsl:for-each>
      <other_identifier><xsl:value-of select="@about"/></other_identifier>
      <xsl:for-each select="itemTitle | itemLabel[not(../itemTitle)]"><title><xsl:value-of select="."/></title></xsl:for-each>
      <xsl:if test="contains(itemType, '#collection')"><level>collection</level></xsl:if>
      <xsl:for-each select="isPartOf | collection"><part_of><xsl:value-of select="."/></part_of></xsl:for-each>
      <xsl:for-each select="hasPart"><has_part><xsl:value-of select="."/></has_part></xsl:for-each>
      <xsl:apply-templates select="context"/>
      <xsl:for-each select="$files/byline[not($made[name or fullName or surname or organization]) or current()/@kind = '']">
        <agent role="photographer"><xsl:value-of select="."/></agent>
      </xsl:for-each>
      <xsl:for-each select="itemDescription[@kind = '']/desc"><description><xsl:value-of select="."/></description></xsl:for-each>
      <xsl:for-each select="itemKeyWord | itemMotiveWord | itemStyle | theme[not(contains(., '://'))] | $files/mediaMotiveWord">
        <subject packed="true"><xsl:value-of select="."/></subject>
      </xsl:for-each>
      <xsl:for-each select="itemClassName"><classification><xsl:value-of select="."/></classification></xsl:for-each>
      <xsl:for-each select="$made[fromTime or toTime or fromPeriodName]">
        <xsl:sort select="(@kind = 'photography') != (../@kind = 'photograph')"/>
        <motif_date><xsl:call-template name="time"/></motif_date>
      </xsl:for-each>
      <xsl:apply-templates select="itemInscription/text | itemMark/text | itemSpecification[@kind = '']/spec | $texts[../@kind = 'note']" mode="note"/>
      <xsl:for-each select="itemDescription[@kind = 'labelled']">
        <note>
          <xsl:call-template name="labelled">
            <xsl:with-param name="label" select="type"/>
            <xsl:with-param name="values" select="desc"/>
          </xsl:call-template>
        </note>
      </xsl:for-each>
      <xsl:for-each select="$texts[../@kind = 'private']"><admin_note><xsl:value-of select="."/></admin_note></xsl:for-each>
      <xsl:call-template name="copy"/>
      <!-- itemLicense is the licence of the metadata. -->
      <xsl:for-each select="$files">
        <rights uri="{mediaLicenseUrl}" holder="{copyright}" partial="{boolean($files[not(mediaLicenseUrl or mediaLicense)])}">
          <xsl:value-of select="substring-after(mediaLicense[not(../mediaLicenseUrl)], '#')"/>
        </rights>
      </xsl:for-each>
      <cataloguing date="{createdDate}"/>
      <xsl:for-each select="$files/highresSource | $files/lowresSource"><image kind="full"><xsl:value-of select="."/></image></xsl:for-each>
      <xsl:for-each select="thumbnail | $files/thumbnailSource"><image kind="thumbnail"><xsl:value-of select="."/></image></xsl:for-each>
      <work_type><xsl:value-of select="@kind"/></work_type>
      <xsl:for-each select="itemName/name"><work_type><xsl:value-of select="."/></work_type></xsl:for-each>
      <work_type><xsl:value-of select="substring-after(itemType, '#')"/></work_type>
      <landing_page><xsl:value-of select="url"/></landing_page>
      <language>sv</language>
      <xsl:for-each select="visualizes"><related_work relation="depicts" uri="{.}"/></xsl:for-each>
      <xsl:for-each select="isVisualizedBy | hasImage"><related_work relation="has_image" uri="{.}"/></xsl:for-each>
      <xsl:for-each select="isRelatedTo | isDescribedBy | describes"><related_work relation="related" uri="{.}"/></xsl:for-each>
    </record>
  </xsl:template>

  <xsl:template name="time">
    <xsl:call-template name="date">
      <xsl:with-param name="display" select="fromPeriodName[not(../fromTime or ../toTime)]"/>
      <xsl:with-param name="earliest" select="fromTime"/>
      <xsl:with-param name="latest" select="toTime"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="context">
    <xsl:variable name="private" select="@kind = 'acquisition' or @kind = 'housekeeping' or @kind = 'digitisation'"/>
    <xsl:variable name="label" select="concat(contextLabel, substring-after(contextType[not(../contextLabel)], '#'))"/>
    <xsl:variable name="role" select="(contextLabel | title)/@kind[. != '']"/>
    <xsl:variable name="made" select="@kind = 'production' or @kind = 'photography' or @kind = 'design'"/>
    <xsl:variable name="name">
      <xsl:call-template name="join">
        <xsl:with-param name="values" select="(name | fullName)[1] | self::*[not(name or fullName)]/firstName | self::*[not(name or fullName)]/surname | organization[not(../name or ../fullName or ../surname)]"/>
        <xsl:with-param name="by" select="' '"/>
      </xsl:call-template>
    </xsl:variable>
    <xsl:for-each select="@unknown"><unknown_term list="event"><xsl:value-of select="."/></unknown_term></xsl:for-each>
    <xsl:if test="@unknown and @kind = ''">
      <note>
        <xsl:call-template name="labelled">
          <xsl:with-param name="label" select="$label"/>
          <xsl:with-param name="values" select="fromTime | toTime"/>
        </xsl:call-template>
      </note>
    </xsl:if>
    <xsl:choose>
      <xsl:when test="$private">
        <admin_note><xsl:value-of select="normalize-space(concat($label, ' ', $name, ' ', placeName, ' ', fromTime))"/></admin_note>
      </xsl:when>
      <xsl:when test="@kind = 'depiction' or $role = 'depicted'">
        <depicted role="depicted"><xsl:value-of select="$name"/></depicted>
      </xsl:when>
      <xsl:when test="@kind = 'reproduction' or $role = 'repro_photographer'">
        <agent role="repro_photographer"><xsl:value-of select="$name"/></agent>
      </xsl:when>
      <xsl:when test="$role = 'photographer' or @kind = 'photography' or ($made and not($role) and ../@kind = 'photograph')">
        <agent role="photographer"><xsl:value-of select="$name"/></agent>
      </xsl:when>
      <xsl:when test="$role = 'builder' or ($made and not($role))">
        <depicted role="object_creator" role_term="{title}"><xsl:value-of select="$name"/></depicted>
      </xsl:when>
      <xsl:otherwise>
        <agent role="{$role/..}" default_role="other" role_term="{$label}"><xsl:value-of select="$name"/></agent>
      </xsl:otherwise>
    </xsl:choose>
    <xsl:if test="not($private or @kind = 'reproduction')">
      <xsl:variable name="point" select="normalize-space(translate(coordinates, ',', ' '))"/>
      <!-- K-samsök's GML has the longitude first. -->
      <place role="{substring($label, 1, 99 * not($made or @kind = 'depiction'))}"
             longitude="{substring-before($point, ' ')}" latitude="{substring-after($point, ' ')}">
        <xsl:for-each select="placeName | parishName | municipalityName | provinceName[not(../countyName)] | countyName | countryName">
          <xsl:sort data-type="number" select="string-length(substring-before(' placeName parishName municipalityName provinceName countyName countryName', local-name()))"/>
          <xsl:if test="position() > 1">, </xsl:if>
          <xsl:value-of select="."/>
        </xsl:for-each>
      </place>
    </xsl:if>
  </xsl:template>

  <xsl:template name="copy">
    <copy>
      <xsl:for-each select="context[@kind = 'reproduction' or @kind = 'printing']">
        <production_date><xsl:call-template name="time"/></production_date>
      </xsl:for-each>
      <condition><xsl:value-of select="*[@kind = 'condition']/*[self::desc or self::spec]"/></condition>
      <location><xsl:value-of select="itemNumber[@kind = 'location']/number"/></location>
      <xsl:for-each select="itemColor"><colour><xsl:value-of select="."/></colour></xsl:for-each>
      <xsl:for-each select="itemTechnique"><technique><xsl:value-of select="."/></technique></xsl:for-each>
      <xsl:for-each select="itemMaterial/material"><material><xsl:value-of select="."/></material></xsl:for-each>
      <dimensions>
        <xsl:for-each select="itemMeasurement[value]">
          <xsl:if test="position() > 1">, </xsl:if>
          <xsl:value-of select="concat(type, ' ', value, ' ', unit)"/>
        </xsl:for-each>
      </dimensions>
    </copy>
  </xsl:template>
</xsl:stylesheet>
