<?xml version="1.0" encoding="UTF-8"?>
<!--
  xDams: EAD whose @encodinganalog names a field of ICCD's scheda F. See docs/formats/xdams.md.
  What has no such name is read as plain EAD. An album's pictures are already units of their own.

  A value's qualifiers are its child elements, so most templates read the element's own text.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">

  <xsl:import href="ead.xsl"/>
  <xsl:include href="xdams-dates.xsl"/>
  <xsl:include href="xdams-copies.xsl"/>
  <xsl:include href="xdams-notes.xsl"/>

  <xsl:variable name="language" select="'it'"/>

  <!-- EAD3, as ICCD exports it, has the own text in <part>. -->
  <xsl:template match="*" mode="own">
    <xsl:variable name="text">
      <xsl:for-each select="text() | lb">
        <xsl:value-of select="."/>
        <xsl:if test="self::lb or following-sibling::*"><xsl:text> </xsl:text></xsl:if>
      </xsl:for-each>
      <xsl:call-template name="join"><xsl:with-param name="values" select="part"/></xsl:call-template>
    </xsl:variable>
    <xsl:value-of select="normalize-space($text)"/>
  </xsl:template>

  <xsl:template match="repository" mode="holder">
    <xsl:variable name="own"><xsl:apply-templates select="." mode="own"/></xsl:variable>
    <xsl:if test="not(*/@encodinganalog = 'UBFP')">
      <xsl:value-of select="$own"/>
      <xsl:if test="$own = ''"><xsl:apply-templates select="corpname[1]" mode="own"/></xsl:if>
    </xsl:if>
  </xsl:template>

  <!-- 1. Identifier: the inventory number, else the hierarchical code, else the database's. -->

  <xsl:template name="identifiers">
    <xsl:variable name="numbers" select="originalsloc[@encodinganalog = 'INVN']//num[normalize-space()]"/>
    <xsl:variable name="ends" select="$numbers[@type = 'from' or @type = 'to']"/>
    <xsl:for-each select="$numbers[not($ends)]">
      <identifier><xsl:value-of select="."/></identifier>
    </xsl:for-each>
    <identifier><xsl:value-of select="did/physdesc[@encodinganalog]/@altrender"/></identifier>
    <identifier><xsl:value-of select="@picture"/></identifier>
    <xsl:apply-templates select="did/unitid" mode="number"/>
    <identifier>
      <xsl:call-template name="join">
        <xsl:with-param name="values" select="$ends"/>
        <xsl:with-param name="separator" select="' – '"/>
      </xsl:call-template>
    </identifier>
    <identifier><xsl:value-of select="@id[. = ../@key or . = ../@part_key]"/></identifier>
    <other_identifier><xsl:value-of select="did/unitid[@encodinganalog = 'ACC']/@identifier"/></other_identifier>
  </xsl:template>

  <xsl:template match="unitid[@encodinganalog = 'ACC']" mode="number">
    <identifier><xsl:apply-templates select="." mode="own"/></identifier>
    <title type="alternative"><xsl:value-of select="abbr"/></title>
  </xsl:template>

  <xsl:template match="originalsloc[@encodinganalog = 'INVN']"/>

  <!-- 2. Title: the title proper comes before the supplied one. -->

  <xsl:template match="unittitle[@encodinganalog = 'SGLA' or title]" mode="title">
    <xsl:for-each select="title[not(@type = 'altra denominazione')]">
      <xsl:if test="normalize-space() != 'Titolo non definito'">
        <title type="original"><xsl:apply-templates select="." mode="own"/></title>
      </xsl:if>
    </xsl:for-each>
    <title type="constructed"><xsl:apply-templates select="." mode="own"/></title>
    <xsl:for-each select="title[@type = 'altra denominazione']">
      <title type="alternative"><xsl:apply-templates select="." mode="own"/></title>
    </xsl:for-each>
    <xsl:for-each select="(emph | title/emph)[normalize-space()]">
      <note>Specifiche del titolo: <xsl:value-of select="."/></note>
    </xsl:for-each>
  </xsl:template>

  <!-- 3. Level. The forms for the upper levels may leave @level empty. -->

  <xsl:template match="*" mode="level">
    <xsl:variable name="form" select="normalize-space(did/materialspec[@encodinganalog = 'OGTS'])"/>
    <xsl:choose>
      <xsl:when test="normalize-space(@level)"><xsl:apply-imports/></xsl:when>
      <xsl:when test="$form = 'singola foto'">item</xsl:when>
      <xsl:when test="$form = 'fondo' or $form = 'raccolta' or not($form or @parent_key)">
        <xsl:text>collection</xsl:text>
      </xsl:when>
      <xsl:otherwise>series</xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="*[did/materialspec[@encodinganalog = 'OGTS'][normalize-space()]]" mode="level-term">
    <xsl:value-of select="did/materialspec[@encodinganalog = 'OGTS']"/>
  </xsl:template>

  <!-- 4. Whole. ACC has five digits for each step down, so a flat export still shows its tree. -->

  <xsl:template name="whole">
    <xsl:variable name="own">
      <xsl:apply-templates select="did/unitid[@encodinganalog = 'ACC'][1]" mode="own"/>
    </xsl:variable>
    <xsl:variable name="shape" select="translate($own, '123456789', '000000000')"/>
    <xsl:if test="not(@parent_key) and starts-with($shape, '00000.00000')
                  and substring($shape, string-length($shape) - 5) = '.00000'">
      <part_of><xsl:value-of select="substring($own, 1, string-length($own) - 6)"/></part_of>
    </xsl:if>
  </xsl:template>

  <!-- 5. Agents: AUF took the photograph; PDF published, commissioned or collected it. -->

  <xsl:template match="*[starts-with(@encodinganalog, 'AU')]" mode="originator">
    <agent role="photographer" role_term="{@role | @relator}">
      <xsl:call-template name="responsible"/>
    </agent>
  </xsl:template>

  <xsl:template match="*[starts-with(@encodinganalog, 'PDF')]" mode="originator">
    <agent role="{@role | @relator}" default_role="other">
      <xsl:call-template name="responsible"/>
    </agent>
  </xsl:template>

  <xsl:template name="responsible">
    <xsl:attribute name="comment">
      <xsl:call-template name="join"><xsl:with-param name="values" select="emph"/></xsl:call-template>
    </xsl:attribute>
    <xsl:call-template name="name"/>
  </xsl:template>

  <xsl:template mode="term" match="persname[emph] | corpname[emph] | famname[emph] | geogname[emph]">
    <xsl:apply-templates select="." mode="own"/>
  </xsl:template>

  <!-- 6. Description. On an item, <scopecontent> is the inscription. -->

  <xsl:template match="physdesc">
    <xsl:for-each select="subject">
      <description><xsl:apply-templates mode="text"/></description>
    </xsl:for-each>
    <xsl:for-each select="physfacet[@type = 'inquadratura']"><view type="{.}"/></xsl:for-each>
    <xsl:apply-templates select="extptr"/>
  </xsl:template>

  <!-- 7, 8. Depicted and subjects: SGTI names what the picture shows, at every level. -->

  <xsl:template match="controlaccess/persname | controlaccess/corpname | controlaccess/famname">
    <depicted><xsl:call-template name="name"/></depicted>
  </xsl:template>

  <xsl:template match="controlaccess/name[part/@encodinganalog = 'CTG']">
    <xsl:for-each select="part"><subject><xsl:value-of select="."/></subject></xsl:for-each>
  </xsl:template>

  <!-- 11. Places. ICCD's export has region, province and municipality, in that order. -->

  <xsl:template match="unittitle">
    <xsl:choose>
      <xsl:when test="geogname[string-length(@encodinganalog) = 4]">
        <place>
          <xsl:for-each select="geogname[normalize-space()][not(. = following-sibling::geogname)]">
            <xsl:sort select="position()" data-type="number" order="descending"/>
            <xsl:if test="position() > 1">, </xsl:if>
            <xsl:apply-templates select="." mode="own"/>
          </xsl:for-each>
        </place>
      </xsl:when>
      <xsl:otherwise><xsl:apply-templates select="geogname"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- 21. Images -->

  <xsl:template match="extptr">
    <image copy="{../@id}"><xsl:value-of select="@href"/></image>
  </xsl:template>

  <!-- Work type: a photograph, of the kind that OGTD names. -->

  <xsl:template match="materialspec[@encodinganalog = 'OGTD']">
    <work_type><xsl:apply-templates select="." mode="own"/></work_type>
  </xsl:template>

  <xsl:template match="materialspec[@encodinganalog = 'OGTS']"/>

  <xsl:template match="*" mode="fields">
    <xsl:apply-imports/>
    <xsl:call-template name="whole"/>
    <xsl:for-each select="@album_title"><title type="constructed"><xsl:value-of select="."/></title></xsl:for-each>
    <xsl:for-each select="@album_kind"><work_type><xsl:value-of select="."/></work_type></xsl:for-each>
    <work_type>fotografia</work_type>
  </xsl:template>

</xsl:stylesheet>
