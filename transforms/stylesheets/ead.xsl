<?xml version="1.0" encoding="UTF-8"?>
<!--
  EAD 2002 and EAD3, one record for each described unit. See docs/formats/ead.md.

  transforms/formats/archive.py has prepared the document: it has no namespaces, c01-c12 are <c>,
  each unit has its keys as attributes, and what is internal stands in the unit's <internal>.

  A unit may have 100,000 parts, so no part looks into its ancestors' children: what the parts
  share is a global variable or a parameter.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">

  <xsl:include href="ead-text.xsl"/>
  <xsl:include href="ead-agents.xsl"/>
  <xsl:include href="ead-dates.xsl"/>

  <xsl:variable name="header" select="/*/eadheader | /*/control"/>
  <xsl:variable name="language" select="string(($header/profiledesc/langusage/language
      | $header/languagedeclaration/language)/@langcode | /*/@lang)"/>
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
        <xsl:copy-of select="@key | @part_key[. != ''] | @parent_key"/>
        <institution><xsl:value-of select="$institution"/></institution>
        <xsl:apply-templates select="." mode="fields"/>
      </record>
    </xsl:if>
    <xsl:apply-templates select="*[*][not(self::did)] | c[not(*)]" mode="units">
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
    <part_of><xsl:value-of select="add-data/parent/@id"/></part_of>
    <xsl:call-template name="dates"/>
    <xsl:call-template name="copies"/>
    <xsl:if test="@audience = 'internal'"><rights restricted="yes" scope="record"/></xsl:if>
    <xsl:apply-templates select="did/*"/>
    <xsl:apply-templates select="*[not(self::c)]"/>
    <xsl:call-template name="about-the-record"/>
  </xsl:template>

  <!-- 1. Identifier -->

  <xsl:template name="identifiers">
    <xsl:apply-templates select="did/unitid" mode="number"/>
    <xsl:if test="not(@parent_key or did/unitid[normalize-space()] or internal//unitid)">
      <identifier><xsl:value-of select="$header/eadid | $header/recordid"/></identifier>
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
          <xsl:otherwise><xsl:value-of select="did/unitdate"/></xsl:otherwise>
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
    <title language="{@lang}">
      <xsl:attribute name="type">
        <xsl:choose>
          <xsl:when test="contains($kind, 'alternat') or contains($kind, 'parallel')
                          or contains($kind, 'translat')">alternative</xsl:when>
          <xsl:when test="contains($kind, 'supplied') or contains($kind, 'devised')
                          or contains($kind, 'attribu')">constructed</xsl:when>
          <xsl:when test="contains($kind, 'formal') or contains($kind, 'original')">original</xsl:when>
        </xsl:choose>
      </xsl:attribute>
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
    <xsl:variable name="level" select="translate(@level, $upper, $lower)"/>
    <level>
      <xsl:choose>
        <xsl:when test="$level = 'item'">item</xsl:when>
        <xsl:when test="$level = 'fonds' or $level = 'collection'">collection</xsl:when>
        <xsl:when test="contains(' file series subseries subfonds subgrp class ',
                                 concat(' ', $level, ' '))">series</xsl:when>
        <xsl:when test="self::archdesc">collection</xsl:when>
        <xsl:when test="$level = 'recordgrp' or c[1] or dsc/c[1]
                        or contains(translate(@otherlevel, $upper, $lower), 'album')
                        or contains(translate(@otherlevel, $upper, $lower), 'seri')">series</xsl:when>
        <xsl:otherwise>item</xsl:otherwise>
      </xsl:choose>
    </level>
    <level_term><xsl:apply-templates select="." mode="level-term"/></level_term>
  </xsl:template>

  <xsl:template match="*" mode="level-term">
    <xsl:value-of select="@otherlevel | @level[. != 'otherlevel' and not(../@otherlevel)]"/>
  </xsl:template>

  <!-- 5, 7, 8, 11: ead-agents.xsl. 10: ead-dates.xsl. -->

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

  <!-- 12. Notes -->

  <xsl:template name="note"
                match="odd | note | didnote | bioghist | custodhist | arrangement | fileplan
                       | bibliography | altformavail | originalsloc | relatedmaterial
                       | separatedmaterial | prefercite | materialspec | legalstatus | index">
    <note><xsl:apply-templates select="." mode="text"/></note>
  </xsl:template>

  <!-- 13-17. Copies -->

  <xsl:template name="copies">
    <xsl:variable name="physical" select="did/physdesc | did/physdescstructured
                                          | did/physdescset/physdescstructured"/>
    <!-- Statements that each have a size or technique of their own describe different things. -->
    <xsl:variable name="further" select="$physical[dimensions or physfacet][position() > 1]"/>
    <copy>
      <xsl:call-template name="production-date"/>
      <xsl:call-template name="physical">
        <xsl:with-param name="statements" select="$physical[count(. | $further) > count($further)]"/>
      </xsl:call-template>
      <condition><xsl:apply-templates select="phystech | descgrp/phystech" mode="text"/></condition>
      <xsl:call-template name="location"/>
    </copy>
    <xsl:for-each select="$further">
      <copy>
        <xsl:call-template name="physical"><xsl:with-param name="statements" select="."/></xsl:call-template>
      </copy>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="physical">
    <xsl:param name="statements"/>
    <xsl:if test="$statements">
      <count>
        <xsl:for-each select="($statements/extent | $statements/quantity)[normalize-space()]">
          <xsl:if test="position() > 1">; </xsl:if>
          <xsl:value-of select="normalize-space(concat(., ' ', @unit, ../unittype))"/>
        </xsl:for-each>
      </count>
      <xsl:for-each select="$statements/dimensions">
        <dimensions unit="{@unit}"><xsl:apply-templates mode="text"/></dimensions>
      </xsl:for-each>
      <xsl:for-each select="$statements/physfacet | $statements/genreform">
        <material><xsl:apply-templates select="." mode="term"/></material>
      </xsl:for-each>
      <xsl:for-each select="$statements[text()[normalize-space(translate(., '().,;:', ''))]
                                        or emph or descriptivenote]">
        <material>
          <xsl:apply-templates mode="text"
              select="node()[not(self::extent or self::dimensions or self::physfacet
                                 or self::quantity or self::unittype)]"/>
        </material>
      </xsl:for-each>
    </xsl:if>
  </xsl:template>

  <xsl:template match="physdesc">
    <xsl:for-each select="genreform">
      <work_type><xsl:apply-templates select="." mode="term"/></work_type>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="location">
    <location>
      <xsl:for-each select="(did | internal)/*[self::container or self::physloc][normalize-space()]">
        <xsl:if test="position() > 1">, </xsl:if>
        <xsl:value-of select="normalize-space(concat(self::container/@type, self::container/@localtype,
                                                     ' ', text()[1]))"/>
        <xsl:for-each select="node()[position() > 1 or self::*]">
          <xsl:value-of select="concat(' ', .)"/>
        </xsl:for-each>
      </xsl:for-each>
    </location>
  </xsl:template>

  <!-- 18. Rights. Riksarkivet answers "restricted?" in @type: Ja, Delvis or Nej. -->

  <xsl:template match="accessrestrict | userestrict">
    <xsl:variable name="answer" select="translate(@type | @localtype, $upper, $lower)"/>
    <xsl:variable name="licence" select=".//@href[contains(., 'creativecommons.org')
                                                  or contains(., 'rightsstatements.org')]"/>
    <rights uri="{$licence}">
      <xsl:attribute name="restricted">
        <xsl:choose>
          <xsl:when test="$answer = 'ja' or $answer = 'delvis' or $answer = 'closed'
                          or $answer = 'restricted'">yes</xsl:when>
          <xsl:when test="$answer = 'nej' and not(../userestrict[@type = 'Ja' or @type = 'Delvis'])">
            <xsl:text>no</xsl:text>
          </xsl:when>
        </xsl:choose>
      </xsl:attribute>
      <xsl:if test="normalize-space() != 'Nej'"><xsl:apply-templates mode="text"/></xsl:if>
    </rights>
  </xsl:template>

  <!-- 19. Administrative notes -->

  <xsl:template match="processinfo | acqinfo | appraisal | accruals" name="admin-note">
    <admin_note><xsl:apply-templates select="." mode="text"/></admin_note>
  </xsl:template>

  <xsl:template match="internal">
    <xsl:for-each select="*[not(self::container or self::physloc or self::control)]">
      <xsl:call-template name="admin-note"/>
    </xsl:for-each>
    <xsl:for-each select=".//dao | .//daoloc | .//extptr">
      <image internal="true"><xsl:value-of select="@href"/></image>
    </xsl:for-each>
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
    <language><xsl:value-of select="$language"/></language>
  </xsl:template>

  <!-- 21. Images. A digital object is as often a viewer's page as a picture. -->

  <xsl:template match="daogrp | daoset">
    <xsl:apply-templates select="dao | daoloc"/>
  </xsl:template>

  <xsl:template match="dao | daoloc">
    <xsl:variable name="role" select="translate(concat(@role, @linkrole, @localtype, ' ', @label, ' ',
        @title[. = 'thumbnail' or . = 'manifest']), $upper, $lower)"/>
    <xsl:choose>
      <xsl:when test="@role = 'SERVICE'"/><!-- The address of an image server as a whole. -->
      <xsl:when test="contains($role, 'thumb')">
        <image kind="thumbnail"><xsl:value-of select="@href"/></image>
      </xsl:when>
      <xsl:when test="contains($role, 'manifest') or contains($role, 'iiif')">
        <image kind="iiif"><xsl:value-of select="@href"/></image>
      </xsl:when>
      <xsl:when test="starts-with($role, 'image/') or contains($role, 'image-master')">
        <image><xsl:value-of select="@href"/></image>
      </xsl:when>
      <xsl:when test="contains(@href, '//')"><link><xsl:value-of select="@href"/></link></xsl:when>
      <xsl:otherwise><image><xsl:value-of select="@href"/></image></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- In apeEAD, another finding aid that is just a link is the unit's page at the archive. -->
  <xsl:template match="otherfindaid">
    <xsl:variable name="link" select="p/extref[starts-with(@href, 'http')]"/>
    <xsl:choose>
      <xsl:when test="$link and @encodinganalog = '3.4.5' and not(../did/dao)
                      and normalize-space() = normalize-space($link)">
        <landing_page><xsl:value-of select="$link/@href"/></landing_page>
      </xsl:when>
      <xsl:otherwise><xsl:call-template name="note"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- The rest: groups, what is read above by name, and what has no place in the profile. -->

  <xsl:template match="descgrp | relations | admininfo | add">
    <xsl:apply-templates select="*"/>
  </xsl:template>

  <xsl:template match="descgrp/p"><xsl:call-template name="note"/></xsl:template>

  <xsl:template match="did | dsc | head | thead | runner | control | add-data | unitid | unitdate
                       | unitdatestructured | repository | container | physloc | phystech
                       | physdescstructured | physdescset"/>

  <xsl:template match="*">
    <xsl:if test="normalize-space()"><unmapped name="{name()}"/></xsl:if>
  </xsl:template>

</xsl:stylesheet>
