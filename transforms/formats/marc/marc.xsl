<?xml version="1.0" encoding="UTF-8"?>
<!-- MARC 21, as fields.py readies it. docs/formats/marc.md has the crosswalk.
     Each field meets one template, found by its name: f245 for field 245. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">
  <xsl:include href="marc-agents.xsl"/>
  <xsl:include href="marc-copies.xsl"/>
  <xsl:include href="marc-links.xsl"/>
  <xsl:include href="marc-notes.xsl"/>
  <xsl:include href="marc-subjects.xsl"/>

  <!-- KB's posters are known by their medium or note; other posters by their type alone. -->
  <xsl:variable name="kb-poster"
      select="/*/f245[@medium = 'Affisch' or @medium = 'affisch'] or /*/f500/@kind = 'poster'"/>
  <xsl:variable name="picture" select="/*/@work_type = 'image' or $kb-poster
      or (/*/f007/@work_type and (/*/@work_type = 'moving image' or /*/@work_type = 'mixed material'))"/>

  <!-- 008/35-37 is the language of the words on the thing, and 040 $b that of the cataloguer. -->
  <xsl:variable name="written-in" select="normalize-space(translate(substring(/*/f008, 36, 3), '|#', ''))"/>
  <xsl:variable name="devised" select="/*/f245[@supplied or not(a)] or /*/f500/@kind = 'devised'"/>
  <xsl:variable name="two-languages" select="string-length($written-in) = 3 and not(contains('zxx und mul', $written-in))
      and (/*/f040/b[not(. = $written-in or (starts-with(., 'no') and starts-with($written-in, 'no')))]
           or (not(/*/f040/b) and $written-in != 'eng' and ($devised or /*/f242 or /*/*/@scheme = 'lcsh')))"/>

  <xsl:template match="/">
    <record><xsl:apply-templates select="record"/></record>
  </xsl:template>

  <xsl:template match="record">
    <xsl:call-template name="identifier"/>
    <xsl:call-template name="work-type"/>
    <xsl:call-template name="motif-date"/>
    <xsl:call-template name="copy"/>
    <xsl:if test="@level"><xsl:call-template name="level"/></xsl:if>
    <xsl:apply-templates select="@withheld"/>
    <xsl:apply-templates select="*"/>
    <!-- What an internal link's labels say is about that link, which is never shown. -->
    <xsl:for-each select="*/s3[not(../@kind = 'internal')] | f856[not(@kind = 'internal')]/*[self::y or self::z]">
      <aside><xsl:value-of select="."/></aside>
    </xsl:for-each>
  </xsl:template>

  <!-- Libraries code one picture in a collection as a subunit, as they do a series. -->
  <xsl:template name="level">
    <xsl:variable name="single" select="@level = 'series' and f300/@single and not(f300[2] or f774)"/>
    <level><xsl:value-of select="@level[not($single)]"/></level>
  </xsl:template>

  <!-- MARC 21's other fields serve the library. What a local one holds, only the source knows. -->
  <xsl:template match="*">
    <xsl:if test="starts-with(@tag, '9') and normalize-space()">
      <unmapped name="MARC {@tag}">
        <xsl:for-each select="u | *[not(../u)][string-length(name()) = 1]"><xsl:value-of select="concat(., ' ')"/></xsl:for-each>
      </unmapped>
    </xsl:if>
    <!-- Other notes, and those on holdings and items. -->
    <xsl:if test="starts-with(@tag, '5') or starts-with(@tag, '8')">
      <xsl:for-each select="a | x | z"><aside><xsl:value-of select="."/></aside></xsl:for-each>
    </xsl:if>
  </xsl:template>

  <!-- Holdings, authority and deleted records are kept for staff, and never published. -->
  <xsl:template match="@withheld">
    <rights restricted="yes" scope="record"/>
    <admin_note>MARC <xsl:value-of select="."/> record</admin_note>
  </xsl:template>
  <!-- "Suppress in the public catalogue", as Koha and FOLIO write it. -->
  <xsl:template match="f942">
    <xsl:for-each select="n"><rights asks="marking" field="942 $n"><xsl:value-of select="."/></rights></xsl:for-each>
  </xsl:template>
  <xsl:template match="f999[@ind1 = 'f' and @ind2 = 'f']">
    <xsl:for-each select="t"><rights asks="withheld" field="999 $t"><xsl:value-of select="."/></rights></xsl:for-each>
  </xsl:template>

  <!-- 1: identifiers. A holdings record may have the number of an unrelated description. -->
  <xsl:template name="identifier">
    <xsl:variable name="number" select="normalize-space(f001)"/>
    <xsl:choose>
      <xsl:when test="@withheld = 'holdings' or @withheld = 'authority'">
        <xsl:if test="$number">
          <xsl:attribute name="key"><xsl:value-of select="concat(@withheld, '/', $number)"/></xsl:attribute>
        </xsl:if>
      </xsl:when>
      <xsl:when test="$number"><identifier><xsl:value-of select="$number"/></identifier></xsl:when>
      <xsl:otherwise>
        <identifier>
          <xsl:value-of select="(f010 | f024 | f035 | f037)/a[translate(., '0123456789', '') != .]"/>
        </identifier>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="f010 | f015 | f016 | f017 | f020 | f022 | f024 | f028 | f035 | f037">
    <xsl:for-each select="a[translate(., '0123456789', '') != .]">
      <other_identifier><xsl:value-of select="."/></other_identifier>
    </xsl:for-each>
  </xsl:template>

  <!-- 2: titles -->
  <xsl:template match="f245">
    <title type="original">
      <xsl:choose>
        <xsl:when test="$devised"><xsl:attribute name="type">constructed</xsl:attribute></xsl:when>
        <!-- A picture's title may be the cataloguer's without saying so, unless it is translated. -->
        <xsl:when test="$two-languages and $picture and not(../f242)"><xsl:attribute name="language">und</xsl:attribute></xsl:when>
        <xsl:when test="$two-languages"><xsl:attribute name="language"><xsl:value-of select="$written-in"/></xsl:attribute></xsl:when>
      </xsl:choose>
      <xsl:value-of select="@text"/>
    </title>
    <xsl:if test="c"><note><xsl:value-of select="c"/></note></xsl:if>
  </xsl:template>

  <xsl:template match="f130 | f240 | f242 | f246 | f247 | f740">
    <title type="alternative" language="{self::f242/y}">
      <xsl:if test="$two-languages and not(self::f242/y)"><xsl:attribute name="language">und</xsl:attribute></xsl:if>
      <xsl:value-of select="@text"/>
    </title>
  </xsl:template>

  <!-- 10: the date of the view or of the original, then of the making, the imprint and the codes.
       A date of printing comes after the coded one, unless they are the same year. -->
  <xsl:template name="motif-date">
    <xsl:variable name="printed" select="f264[@ind2 = '3']/c | f260/g"/>
    <xsl:variable name="coded" select="substring(f008/@dates, 1, 4)"/>
    <xsl:apply-templates select="f008[@reissue] | f033 | f046 | f518 | f534" mode="motif-date"/>
    <xsl:apply-templates select="f245/f | f264[@ind2 = '0']/c" mode="imprint-date"/>
    <xsl:apply-templates select="f260/c | f264[@ind2 != '0' and @ind2 != '3' and @ind2 != '4']/c" mode="imprint-date"/>
    <xsl:if test="not(f260/c)">
      <xsl:for-each select="f264[@ind2 = '4']/c | $printed[contains(., $coded)] | f269/a | f388/a">
        <motif_date normal="{@normal}"><xsl:value-of select="."/></motif_date>
      </xsl:for-each>
      <xsl:for-each select="f008/@dates[. != '']">
        <motif_date><xsl:value-of select="."/></motif_date>
      </xsl:for-each>
      <xsl:apply-templates select="f045[$picture]" mode="motif-date"/>
    </xsl:if>
  </xsl:template>

  <xsl:template match="*" mode="imprint-date">
    <motif_date normal="{(../../f008/@dates | @normal)[last()]}"><xsl:value-of select="."/></motif_date>
  </xsl:template>

  <xsl:template match="f008" mode="motif-date">
    <motif_date><xsl:value-of select="@dates"/></motif_date>
  </xsl:template>

  <xsl:template match="f033 | f045" mode="motif-date">
    <!-- The other second indicators of 033 are broadcast and discovery. -->
    <xsl:variable name="dates" select="self::f033[@ind2 != '1' and @ind2 != '2']/a | self::f045/b"/>
    <xsl:call-template name="span">
      <xsl:with-param name="from" select="$dates[1]"/>
      <xsl:with-param name="to" select="$dates[position() > 1][last()]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="f046" mode="motif-date">
    <xsl:call-template name="span">
      <xsl:with-param name="from" select="k | o[not(../k)]"/>
      <xsl:with-param name="to" select="l | p[not(../k)]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="f518 | f534" mode="motif-date">
    <xsl:for-each select="self::f518/d | self::f518[$picture]/a[translate(., '12', '') != .] | self::f534/c">
      <motif_date><xsl:value-of select="."/></motif_date>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="span">
    <xsl:param name="from"/>
    <xsl:param name="to"/>
    <xsl:choose>
      <xsl:when test="$to"><motif_date from="{$from}" to="{$to}"/></xsl:when>
      <xsl:when test="$from"><motif_date><xsl:value-of select="$from"/></motif_date></xsl:when>
    </xsl:choose>
  </xsl:template>

  <!-- 20: cataloguing; and the language of the description, else of the resource -->
  <xsl:template match="f008">
    <xsl:if test="$two-languages and not(../f040/b)"><language of="description">und</language></xsl:if>
    <language of="resource"><xsl:value-of select="$written-in"/></language>
  </xsl:template>

  <xsl:template match="f040">
    <cataloguing>
      <xsl:if test="../f005">
        <xsl:attribute name="date">
          <xsl:value-of select="concat(substring(../f005, 1, 4), '-', substring(../f005, 5, 2), '-', substring(../f005, 7, 2))"/>
        </xsl:attribute>
      </xsl:if>
      <xsl:value-of select="a"/>
    </cataloguing>
    <xsl:if test="b"><language><xsl:value-of select="b"/></language></xsl:if>
  </xsl:template>

  <!-- Work type. The genre terms of a book say what is in it, so they do not make it a photograph. -->
  <xsl:template name="work-type">
    <xsl:choose>
      <xsl:when test="$kb-poster">
        <work_type>
          <xsl:choose>
            <xsl:when test="f500/@kind = 'poster'"><xsl:value-of select="f500[@kind = 'poster']/@words"/></xsl:when>
            <xsl:when test="@work_type = 'image'">Bildaffisch</xsl:when>
            <xsl:otherwise>Textaffisch</xsl:otherwise>
          </xsl:choose>
        </work_type>
      </xsl:when>
      <xsl:when test="$picture or not(@work_type) or @work_type = 'mixed material'">
        <xsl:for-each select="f655/@undivided | f655[not(@undivided)]/@text | f380/a | f336/a | f245/k">
          <work_type><xsl:value-of select="."/></work_type>
        </xsl:for-each>
        <work_type><xsl:value-of select="f007/@work_type | @work_type[not(../f007/@work_type)]"/></work_type>
        <xsl:for-each select="f245/@medium | f300[1]/a">
          <work_type><xsl:value-of select="."/></work_type>
        </xsl:for-each>
      </xsl:when>
      <xsl:otherwise>
        <xsl:for-each select="(f655/@text | f300/a)[contains(., 'Poster') or contains(., '1 poster') or contains(., '1 affisch')]">
          <work_type><xsl:value-of select="."/></work_type>
        </xsl:for-each>
        <work_type><xsl:value-of select="@work_type"/></work_type>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
