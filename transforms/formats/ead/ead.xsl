<?xml version="1.0" encoding="UTF-8"?>
<!--
  EAD 2002 and EAD3, one record for each described unit. See docs/formats/ead.md.

  __init__.py has prepared the document: it has no namespaces, c01-c12 are <c>,
  each unit has its keys as attributes, and what is internal stands in the unit's <internal>.

  A unit may have 100,000 parts, so no part looks into its ancestors' children: what the parts
  share is a global variable or a parameter.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">

  <xsl:include href="ead-text.xsl"/>
  <xsl:include href="ead-agents.xsl"/>
  <xsl:include href="ead-dates.xsl"/>
  <xsl:include href="ead-copies.xsl"/>
  <xsl:include href="ead-notes.xsl"/>
  <xsl:include href="ead-links.xsl"/>

  <xsl:variable name="header" select="/*/eadheader | /*/control"/>
  <xsl:variable name="declared" select="($header/profiledesc/langusage/language
      | $header/languagedeclaration/language)[1]"/>
  <xsl:variable name="language" select="translate(normalize-space(
      ($declared/@langcode | $declared[not(@langcode)] | /*/@lang)[1]), '.', '')"/>
  <xsl:variable name="finding-aid" select="normalize-space($header/eadid | $header/recordid)"/>
  <!-- Riksarkivet gives each unit only its own step of a reference code such as SE/ULA/10012/A/1. -->
  <xsl:variable name="stepwise" select="boolean(/*/archdesc/did/unitid[@repositorycode]
      [concat(@countrycode, '/', @repositorycode, '/') = substring($finding-aid, 1,
              string-length(@countrycode) + string-length(@repositorycode) + 2)]
      [concat('/', normalize-space()) = substring($finding-aid,
              string-length($finding-aid) - string-length(normalize-space()))])"/>
  <xsl:variable name="agency" select="string($header/maintenanceagency/agencyname
      | $header/filedesc/publicationstmt/publisher)"/>

  <xsl:template match="/">
    <records>
      <xsl:apply-templates select="*" mode="units">
        <xsl:with-param name="holder" select="$agency"/>
      </xsl:apply-templates>
    </records>
  </xsl:template>

  <xsl:template match="*" mode="units">
    <xsl:param name="holder"/>
    <xsl:variable name="named"><xsl:apply-templates select="did/repository" mode="holder"/></xsl:variable>
    <xsl:variable name="institution"
                  select="concat(normalize-space($named),
                                 substring($holder, 1 div not(normalize-space($named))))"/>
    <xsl:if test="self::c or self::archdesc">
      <record>
        <xsl:copy-of select="(@key | @part_key | @parent_key)[. != '']"/>
        <xsl:if test="$institution"><institution><xsl:value-of select="$institution"/></institution></xsl:if>
        <xsl:apply-templates select="." mode="fields"/>
      </record>
    </xsl:if>
    <xsl:apply-templates select="*[self::c or self::archdesc or descendant::c[1] or archdesc]" mode="units">
      <xsl:with-param name="holder" select="$institution"/>
    </xsl:apply-templates>
  </xsl:template>

  <xsl:template match="repository" mode="holder">
    <xsl:variable name="name" select="(corpname | name | persname | famname)[normalize-space()]"/>
    <xsl:if test="position() = last()">
      <xsl:apply-templates select="$name[1] | self::*[not($name)]" mode="term"/>
    </xsl:if>
  </xsl:template>

  <xsl:template match="*" mode="fields">
    <xsl:call-template name="identifiers"/>
    <xsl:call-template name="titles"/>
    <xsl:call-template name="level"/>
    <xsl:for-each select="add-data/parent"><part_of><xsl:value-of select="@id"/></part_of></xsl:for-each>
    <xsl:call-template name="dates"/>
    <xsl:call-template name="copies"/>
    <xsl:if test="@audience = 'internal'"><rights asks="withheld" field="audience">yes</rights></xsl:if>
    <xsl:if test="@audience = 'external'"><rights asks="withheld" field="audience">no</rights></xsl:if>
    <xsl:apply-templates select="did/*"/>
    <xsl:apply-templates select="*[not(self::c)]"/>
    <xsl:call-template name="about-the-record"/>
  </xsl:template>

  <!-- 1. Identifier -->

  <xsl:template name="identifiers">
    <xsl:if test="$stepwise">
      <xsl:variable name="code" select="concat($finding-aid, substring('/', 1, boolean(@parent_key)), @part_key)"/>
      <xsl:if test="did/unitid[@repositorycode][concat('/', normalize-space())
                    = substring($code, string-length($code) - string-length(normalize-space()))]">
        <identifier><xsl:value-of select="$code"/></identifier>
      </xsl:if>
    </xsl:if>
    <xsl:apply-templates select="did/unitid" mode="number"/>
    <xsl:if test="not(@parent_key or did/unitid[normalize-space()] or internal//unitid)">
      <identifier><xsl:value-of select="$finding-aid"/></identifier>
    </xsl:if>
  </xsl:template>

  <xsl:template match="unitid" mode="number">
    <xsl:variable name="kind" select="translate(concat(@type, @localtype, @label), $upper, $lower)"/>
    <xsl:variable name="number">
      <xsl:value-of select="."/>
      <xsl:if test="not(normalize-space())"><xsl:value-of select="@identifier"/></xsl:if>
    </xsl:variable>
    <xsl:choose>
      <xsl:when test="contains($kind, 'barcode') or contains($kind, 'viivakoodi')
                      or contains($kind, 'shelf') or contains($kind, 'location')">
        <admin_note><xsl:value-of select="concat($kind, ': ', $number)"/></admin_note>
      </xsl:when>
      <xsl:when test="$kind = 'järjestysnumero'"/>
      <!-- ArchivesSpace writes an ARK as a link whose text is "Archival Resource Key". -->
      <xsl:when test="*/@href and contains($kind, 'ark')">
        <xsl:if test="$kind = 'ark'"><link><xsl:value-of select="*/@href"/></link></xsl:if>
        <other_identifier><xsl:value-of select="*/@href"/></other_identifier>
      </xsl:when>
      <xsl:when test="contains($kind, 'aspace') or contains($kind, 'tekninen')
                      or contains($kind, 'former') or contains($kind, 'previous')
                      or contains($kind, 'muu ') or $kind = 'ark' or $kind = 'handle'">
        <other_identifier><xsl:value-of select="$number"/></other_identifier>
      </xsl:when>
      <xsl:otherwise><identifier><xsl:value-of select="$number"/></identifier></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- 2. Title. A unit that has none goes by its date, as in a printed inventory. -->

  <xsl:template name="titles">
    <xsl:apply-templates select="did/unittitle" mode="title"/>
    <xsl:if test="not(did/unittitle[normalize-space()] or internal//unittitle)">
      <title type="constructed">
        <xsl:choose>
          <xsl:when test="not(@parent_key) and $header/filedesc/titlestmt/titleproper">
            <xsl:value-of select="$header/filedesc/titlestmt/titleproper/text()"/>
          </xsl:when>
          <xsl:otherwise>
            <xsl:apply-templates select="(did/unitdate | did/unitdatestructured)[normalize-space()][1]" mode="text"/>
          </xsl:otherwise>
        </xsl:choose>
      </title>
    </xsl:if>
  </xsl:template>

  <xsl:template match="unittitle" mode="title">
    <xsl:variable name="kind" select="translate(concat(@type, @localtype), $upper, $lower)"/>
    <!-- A date that ends a title is no part of it, and neither is the comma before that date. -->
    <xsl:variable name="last-words"
                  select="node()[not(self::unitdate)][normalize-space(translate(., ',.;', ''))][last()]"/>
    <xsl:variable name="date" select="$last-words/following-sibling::unitdate"/>
    <xsl:variable name="words">
      <xsl:apply-templates mode="text"
          select="node()[not($date)] | $last-words | $last-words/preceding-sibling::node()"/>
    </xsl:variable>
    <xsl:variable name="text" select="normalize-space($words)"/>
    <title>
      <xsl:call-template name="language"/>
      <xsl:choose>
        <xsl:when test="contains($kind, 'alternat') or contains($kind, 'parallel') or contains($kind, 'translat')">
          <xsl:attribute name="type">alternative</xsl:attribute>
        </xsl:when>
        <xsl:when test="contains($kind, 'supplied') or contains($kind, 'devised') or contains($kind, 'attribu')">
          <xsl:attribute name="type">constructed</xsl:attribute>
        </xsl:when>
        <xsl:when test="contains($kind, 'formal') or contains($kind, 'original')">
          <xsl:attribute name="type">original</xsl:attribute>
        </xsl:when>
      </xsl:choose>
      <xsl:value-of select="substring($text, 1, string-length($text)
                            - ($date and substring($text, string-length($text)) = ','))"/>
    </title>
  </xsl:template>

  <xsl:template match="unittitle">
    <xsl:apply-templates select="geogname | subject | genreform"/>
    <xsl:apply-templates select="(persname | corpname | famname | name)[@role or @relator]"/>
  </xsl:template>

  <!-- 3. Level -->

  <xsl:template name="level">
    <level><xsl:apply-templates select="." mode="level"/></level>
    <level_term><xsl:apply-templates select="." mode="level-term"/></level_term>
  </xsl:template>

  <xsl:template match="*" mode="level">
    <xsl:variable name="level" select="translate(normalize-space(@level), $upper, $lower)"/>
    <xsl:variable name="other" select="translate(@otherlevel, $upper, $lower)"/>
    <xsl:choose>
      <xsl:when test="$level = 'item'">item</xsl:when>
      <xsl:when test="$level = 'fonds' or $level = 'collection'">collection</xsl:when>
      <xsl:when test="contains(' file series subseries subfonds subgrp class ',
                               concat(' ', $level, ' '))">series</xsl:when>
      <xsl:when test="self::archdesc">collection</xsl:when>
      <xsl:when test="$level = 'recordgrp' or c[1] or dsc/c[1]
                      or contains($other, 'album') or contains($other, 'seri')">series</xsl:when>
      <xsl:otherwise>item</xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="*" mode="level-term">
    <xsl:value-of select="@otherlevel | @level[. != 'otherlevel' and not(../@otherlevel)]"/>
  </xsl:template>

  <!-- 6. Description -->

  <xsl:template match="abstract">
    <xsl:if test="not(../../scopecontent[contains(normalize-space(), normalize-space(current()))])">
      <description><xsl:apply-templates mode="text"/></description>
    </xsl:if>
  </xsl:template>

  <xsl:template match="scopecontent">
    <description><xsl:apply-templates select="." mode="text"/></description>
    <xsl:apply-templates select=".//dao | .//daoloc"/>
  </xsl:template>

  <!-- What the material is written in stands in for the language of a header that names none. -->
  <xsl:template match="langmaterial">
    <xsl:for-each select=".//language[@langcode or normalize-space()]">
      <language of="resource"><xsl:value-of select="@langcode | self::*[not(@langcode)]"/></language>
    </xsl:for-each>
    <xsl:if test="text()[normalize-space(translate(., '.,;', ''))]"><xsl:call-template name="note"/></xsl:if>
    <xsl:for-each select="descriptivenote"><xsl:call-template name="note"/></xsl:for-each>
  </xsl:template>

  <!-- 20. Cataloguing, and the additions that the header gives. -->

  <xsl:template name="about-the-record">
    <xsl:if test="not(@parent_key)">
      <cataloguing date="{$header/profiledesc/creation/date}">
        <xsl:value-of select="$header/filedesc/titlestmt/author"/>
      </cataloguing>
      <xsl:for-each select="$header/maintenancehistory/maintenanceevent">
        <cataloguing date="{eventdatetime}"><xsl:value-of select="agent"/></cataloguing>
      </xsl:for-each>
      <landing_page>
        <xsl:value-of select="$header/eadid/@url | $header/recordid/@instanceurl
                              | $header/representation/@href"/>
      </landing_page>
    </xsl:if>
    <xsl:if test="$language"><language><xsl:value-of select="$language"/></language></xsl:if>
  </xsl:template>

  <!-- The rest: groups, what is read above by name, and what has no place in the profile. -->

  <xsl:template match="descgrp | relations | admininfo | add">
    <xsl:apply-templates select="*"/>
  </xsl:template>

  <xsl:template match="descgrp/p"><xsl:call-template name="note"/></xsl:template>

  <xsl:template match="did | dsc | head | thead | runner | control | add-data | unitid | unitdate
                       | unitdatestructured | repository | container | physloc | phystech
                       | physdescset"/>

  <xsl:template match="*">
    <xsl:if test="normalize-space()"><unmapped name="{name()}"><xsl:value-of select="."/></unmapped></xsl:if>
  </xsl:template>

</xsl:stylesheet>
