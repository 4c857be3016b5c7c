<?xml version="1.0" encoding="UTF-8"?>
<!--
  Simple and qualified Dublin Core, with the Europeana elements that hubs add to it.
  Each child of the record's element meets one template, in the default mode. A stylesheet that
  imports this one adds or overrides templates for single fields.
-->
<xsl:stylesheet version="1.0" xmlns="urn:lysbord:foto:1"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:dc="http://purl.org/dc/elements/1.1/"
    xmlns:dcterms="http://purl.org/dc/terms/"
    xmlns:edm="http://www.europeana.eu/schemas/edm/"
    xmlns:geo="http://www.w3.org/2003/01/geo/wgs84_pos#"
    xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xmlns:local="urn:lysbord:dublin-core"
    exclude-result-prefixes="dc dcterms edm geo rdf xsi local">

  <xsl:template match="/">
    <record><xsl:apply-templates select="*/*"/></record>
  </xsl:template>

  <xsl:template match="*">
    <xsl:if test="normalize-space() or @rdf:resource"><unmapped name="{name()}"><xsl:value-of select="concat(., @rdf:resource[not(normalize-space(..))])"/></unmapped></xsl:if>
  </xsl:template>

  <!-- Attributes that qualify a value -->
  <xsl:template match="@*" mode="qualifier"/>
  <xsl:template match="@xml:lang" mode="qualifier">
    <xsl:attribute name="language"><xsl:value-of select="."/></xsl:attribute>
  </xsl:template>
  <xsl:template match="@rdf:resource | @resource | @rdf:about" mode="qualifier">
    <xsl:attribute name="uri"><xsl:value-of select="."/></xsl:attribute>
  </xsl:template>
  <xsl:template match="@xsi:type | @scheme" mode="qualifier">
    <xsl:attribute name="scheme"><xsl:value-of select="."/></xsl:attribute>
  </xsl:template>
  <xsl:template match="@role" mode="qualifier"><xsl:copy/></xsl:template>

  <!-- 1-5: identification and provenance -->
  <xsl:template match="dc:identifier | dcterms:identifier">
    <link><xsl:apply-templates select="@* | */@rdf:about" mode="qualifier"/><xsl:value-of select="."/></link>
  </xsl:template>
  <xsl:template match="edm:dataProvider">
    <institution><xsl:value-of select="."/></institution>
  </xsl:template>
  <xsl:template match="dc:title | dcterms:title">
    <title><xsl:apply-templates select="@* | */@rdf:about" mode="qualifier"/><xsl:value-of select="."/></title>
  </xsl:template>
  <xsl:template match="dcterms:alternative">
    <title type="alternative" language="{@xml:lang}"><xsl:value-of select="."/></title>
  </xsl:template>
  <xsl:template match="dcterms:isPartOf">
    <part_of packed="true" uri="{@rdf:resource}"><xsl:value-of select="."/></part_of>
  </xsl:template>
  <xsl:template match="dcterms:hasPart">
    <has_part packed="true" uri="{@rdf:resource}"><xsl:value-of select="."/></has_part>
  </xsl:template>
  <xsl:template match="dc:creator | dcterms:creator">
    <agent packed="true">
      <xsl:apply-templates select="@* | */@rdf:about" mode="qualifier"/><xsl:value-of select="."/>
    </agent>
  </xsl:template>
  <xsl:template match="dc:contributor | dcterms:contributor">
    <agent packed="true" default_role="contributor">
      <xsl:apply-templates select="@* | */@rdf:about" mode="qualifier"/><xsl:value-of select="."/>
    </agent>
  </xsl:template>
  <xsl:template match="dc:publisher | dcterms:publisher">
    <agent packed="true" default_role="publisher">
      <xsl:apply-templates select="@* | */@rdf:about" mode="qualifier"/><xsl:value-of select="."/>
    </agent>
  </xsl:template>

  <!-- 6-12: the motif -->
  <xsl:template match="dc:description | dcterms:description | dcterms:abstract">
    <description><xsl:value-of select="."/></description>
  </xsl:template>
  <xsl:template match="dc:subject | dcterms:subject">
    <subject packed="true">
      <xsl:apply-templates select="@* | */@rdf:about" mode="qualifier"/><xsl:value-of select="."/>
    </subject>
  </xsl:template>
  <xsl:template match="dc:date | dcterms:date">
    <xsl:choose>
      <xsl:when test="edm:TimeSpan/edm:begin"><date from="{*/edm:begin}" to="{*/edm:end}"/></xsl:when>
      <xsl:otherwise><date><xsl:value-of select="."/></date></xsl:otherwise>
    </xsl:choose>
  </xsl:template>
  <xsl:template match="dcterms:created">
    <date kind="created"><xsl:value-of select="."/></date>
  </xsl:template>
  <xsl:template match="dcterms:issued | dcterms:dateCopyrighted">
    <date kind="issued"><xsl:value-of select="."/></date>
  </xsl:template>
  <xsl:template match="dcterms:temporal">
    <date kind="period" packed="true"><xsl:value-of select="."/></date>
  </xsl:template>
  <xsl:template match="dc:coverage | dcterms:coverage">
    <coverage packed="true"><xsl:value-of select="."/></coverage>
  </xsl:template>
  <xsl:template match="dcterms:spatial">
    <place packed="true">
      <xsl:apply-templates select="@* | */@rdf:about" mode="qualifier"/><xsl:value-of select="."/>
    </place>
  </xsl:template>
  <xsl:template match="geo:lat">
    <place latitude="{.}" longitude="{../geo:long}"/>
  </xsl:template>
  <xsl:template match="dc:source | dcterms:source">
    <origin><xsl:apply-templates select="@* | */@rdf:about" mode="qualifier"/><xsl:value-of select="."/></origin>
  </xsl:template>
  <xsl:template match="dcterms:provenance | dcterms:tableOfContents | dcterms:bibliographicCitation
                       | local:note">
    <note><xsl:value-of select="."/></note>
  </xsl:template>

  <!-- 13-17: the copy -->
  <xsl:template match="dc:format | dcterms:format | dcterms:medium | dcterms:extent">
    <material uri="{@rdf:resource | */@rdf:about}"><xsl:value-of select="."/></material>
  </xsl:template>
  <xsl:template match="edm:currentLocation">
    <copy><location><xsl:value-of select="."/></location></copy>
  </xsl:template>

  <!-- 18-21: administration -->
  <xsl:template match="dc:rights | dcterms:rights">
    <rights may_be_holder="true"><xsl:apply-templates select="@* | */@rdf:about" mode="qualifier"/><xsl:value-of select="."/></rights>
  </xsl:template>
  <xsl:template match="dcterms:license | edm:rights">
    <rights><xsl:apply-templates select="@* | */@rdf:about" mode="qualifier"/><xsl:value-of select="."/></rights>
  </xsl:template>
  <xsl:template match="dcterms:accessRights">
    <rights asks="conditions" field="accessRights"><xsl:apply-templates select="@* | */@rdf:about" mode="qualifier"/><xsl:value-of select="."/></rights>
  </xsl:template>
  <xsl:template match="dcterms:rightsHolder">
    <rights holder="{.}"/>
  </xsl:template>
  <xsl:template match="local:admin_note | dcterms:accrualMethod">
    <admin_note><xsl:value-of select="."/></admin_note>
  </xsl:template>
  <xsl:template match="dcterms:available | dcterms:modified | dcterms:dateAccepted
                       | dcterms:dateSubmitted">
    <cataloguing date="{.}"/>
    <xsl:if test="self::dcterms:available"><rights asks="release" field="available"><xsl:value-of select="."/></rights></xsl:if>
  </xsl:template>
  <xsl:template match="edm:isShownBy | edm:hasView">
    <image kind="full" uri="{@rdf:resource | */@rdf:about}"><xsl:value-of select="self::*[not(*/@rdf:about)]"/></image>
    <xsl:apply-templates select="self::edm:isShownBy/*/*[self::dcterms:license or self::edm:rights or self::dcterms:accessRights]"/>
  </xsl:template>
  <xsl:template match="edm:preview">
    <image kind="thumbnail" uri="{@rdf:resource | */@rdf:about}"><xsl:value-of select="self::*[not(*/@rdf:about)]"/></image>
  </xsl:template>
  <xsl:template match="edm:object">
    <image uri="{@rdf:resource | */@rdf:about}"><xsl:value-of select="self::*[not(*/@rdf:about)]"/></image>
    <xsl:apply-templates select="*[not(../../edm:isShownBy)]/*[self::dcterms:license or self::edm:rights or self::dcterms:accessRights]"/>
  </xsl:template>

  <!-- Additions -->
  <xsl:template match="dc:type | dcterms:type | edm:type | edm:hasType">
    <work_type packed="true" or_subject="true">
      <xsl:apply-templates select="@* | */@rdf:about" mode="qualifier"/><xsl:value-of select="."/>
    </work_type>
  </xsl:template>
  <xsl:template match="edm:isShownAt">
    <landing_page uri="{@rdf:resource | */@rdf:about}"><xsl:value-of select="."/></landing_page>
  </xsl:template>
  <xsl:template match="dc:language | dcterms:language">
    <language of="resource" packed="true"><xsl:value-of select="."/></language>
  </xsl:template>
  <xsl:template match="dc:relation | dcterms:relation | dcterms:hasFormat | dcterms:hasVersion
                       | dcterms:isVersionOf | dcterms:isReferencedBy">
    <relation>
      <xsl:apply-templates select="@* | */@rdf:about" mode="qualifier"/><xsl:value-of select="."/>
    </relation>
  </xsl:template>
  <!-- These name another work, so a picture that they link to is not this one. -->
  <xsl:template match="dcterms:references | dcterms:replaces | dcterms:isReplacedBy | dcterms:requires
                       | dcterms:isRequiredBy">
    <related_work relation="related" uri="{@rdf:resource}"><xsl:value-of select="."/></related_work>
  </xsl:template>
  <xsl:template match="dcterms:isFormatOf">
    <related_work relation="reproduces" uri="{@rdf:resource}">
      <xsl:value-of select="."/>
    </related_work>
  </xsl:template>

  <!-- What other vocabularies add. vocabularies.toml names their properties. -->
  <xsl:template match="local:label">
    <xsl:if test="not((../dc:title | ../dcterms:title)[normalize-space()])">
      <title language="{@xml:lang}"><xsl:value-of select="."/></title>
    </xsl:if>
  </xsl:template>
  <xsl:template match="local:about"><link><xsl:value-of select="self::*[starts-with(., 'http')]"/></link></xsl:template>
  <xsl:template match="local:class">
    <xsl:variable name="class" select="concat(., @rdf:resource)"/>
    <xsl:if test="not(contains($class, 'Thing') or contains($class, 'Resource') or contains($class, 'Individual')
                      or contains($class, 'CreativeWork') or contains($class, 'Document'))">
      <work_type>
        <xsl:value-of select="substring-before(concat($class, 'Object'), 'Object')"/>
      </work_type>
    </xsl:if>
  </xsl:template>
  <xsl:template match="local:institution"><institution><xsl:value-of select="."/></institution></xsl:template>
  <xsl:template match="local:collection">
    <xsl:if test="not(../dcterms:isPartOf)"><part_of><xsl:value-of select="."/></part_of></xsl:if>
  </xsl:template>
  <xsl:template match="local:relator">
    <agent><xsl:apply-templates select="@* | */@rdf:about" mode="qualifier"/><xsl:value-of select="."/></agent>
  </xsl:template>
  <!-- These relators name the place of publication, printing, distribution or production. -->
  <xsl:template match="local:relator[@role = 'pup' or @role = 'mfp' or @role = 'dbp' or @role = 'prp']">
    <place role="place of origin"><xsl:value-of select="."/></place>
  </xsl:template>
  <xsl:template match="local:repro_photographer">
    <agent role="repro_photographer"><xsl:value-of select="."/></agent>
  </xsl:template>
  <!-- A picture may depict a ship or a house as well as a person. -->
  <xsl:template match="local:depicts">
    <subject><xsl:apply-templates select="@* | */@rdf:about" mode="qualifier"/><xsl:value-of select="."/></subject>
  </xsl:template>
  <xsl:template match="local:depicts[@kind]">
    <depicted><xsl:apply-templates select="@* | */@rdf:about" mode="qualifier"/><xsl:value-of select="."/></depicted>
  </xsl:template>
  <xsl:template match="local:keywords">
    <subject packed="true"><xsl:value-of select="translate(., ',', ';')"/></subject>
  </xsl:template>
  <xsl:template match="local:after | local:before">
    <xsl:if test="not(../dcterms:created[normalize-space()]) and (self::local:after or not(../local:after))">
      <motif_date from="{../local:after}" to="{../local:before}"/>
    </xsl:if>
  </xsl:template>
  <xsl:template match="local:location"><copy><location><xsl:value-of select="."/></location></copy></xsl:template>
  <xsl:template match="local:shown">
    <rights asks="public" field="showWeb"><xsl:value-of select="."/></rights>
  </xsl:template>
  <xsl:template match="local:withheld">
    <rights asks="withheld" field="clause"><xsl:value-of select="concat(., @rdf:resource)"/></rights>
  </xsl:template>
  <xsl:template match="local:image">
    <image uri="{@rdf:resource}"><xsl:value-of select="."/></image>
  </xsl:template>
  <xsl:template match="local:thumbnail">
    <image kind="thumbnail" uri="{@rdf:resource}"><xsl:value-of select="."/></image>
  </xsl:template>
  <xsl:template match="local:page">
    <landing_page uri="{@rdf:resource}"><xsl:value-of select="."/></landing_page>
  </xsl:template>

  <!-- Known, and not about the picture -->
  <xsl:template match="local:repeated | geo:long | edm:provider | edm:intermediateProvider | dcterms:conformsTo"/>
</xsl:stylesheet>
