<?xml version="1.0" encoding="UTF-8"?>
<!-- Fields 10 and 13 of an EAD unit: which of its dates is which. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">

  <!-- The beginnings of the words in @datechar that do not date the motif. ArchivesSpace's EAD3 has
       them in @label, in lower case, where others have a caption such as "Principal dates". -->
  <xsl:variable name="of-copy" select="' prin repr copy stam kopi abzu afdr '"/>
  <xsl:variable name="of-keeping" select="' digi acqu acce modi reco deac scan depo usag agen coll accu dona akse erwe '"/>
  <xsl:variable name="of-cataloguing" select="' cata kata proc regi erfa verz '"/>

  <xsl:variable name="print-captions" select="'|print date|date of print|date printed|printed|date of copy|copy date|abzug|kopi|kopia|'"/>
  <xsl:variable name="keeping-captions"
                select="'|digitized|digitised|date digitized|date digitised|scanned|accession date|acquisition date|date acquired|'"/>

  <xsl:template name="dates">
    <xsl:variable name="all" select="did/unitdate | did/unittitle/unitdate | did/unitdatestructured"/>
    <xsl:if test="$all">
      <xsl:variable name="made" select="$all[@datechar = 'creation' or @label = 'creation']"/>
      <xsl:variable name="others" select="$all[(@datechar | @label[translate(., $upper, '') = .])
          [contains(concat($of-copy, $of-keeping, $of-cataloguing), concat(' ', translate(substring(., 1, 4), $upper, $lower), ' '))
           or ($made and . = 'publication')]]
          | $all[@label[contains($print-captions, concat('|', translate(., concat($upper, ':'), $lower), '|'))
                        or contains($keeping-captions, concat('|', translate(., concat($upper, ':'), $lower), '|'))]]"/>
      <xsl:variable name="motif" select="$all[count(. | $others) > count($others)]"/>
      <xsl:variable name="whole" select="$motif[not(@type = 'bulk' or @unitdatetype = 'bulk')]"/>
      <xsl:variable name="written" select="$whole[self::unitdate][normalize-space()]"/>
      <xsl:if test="$written[2]">
        <motif_date>
          <xsl:call-template name="join">
            <xsl:with-param name="values" select="$written"/>
          </xsl:call-template>
        </motif_date>
      </xsl:if>
      <xsl:for-each select="$motif[$whole and not(@type = 'bulk' or @unitdatetype = 'bulk')
                                   or not($whole)]">
        <motif_date><xsl:apply-templates select="." mode="date"/></motif_date>
      </xsl:for-each>
      <xsl:for-each select="$motif[$whole][@type = 'bulk' or @unitdatetype = 'bulk'] | $others">
        <xsl:variable name="private" select="contains($of-cataloguing,
            concat(' ', translate(substring(@datechar | @label[not(../@datechar)], 1, 4), $upper, $lower), ' '))"/>
        <xsl:if test="$private"><cataloguing date="{.}"/></xsl:if>
        <xsl:if test="normalize-space() and not($private)">
          <note>
            <xsl:value-of select="@type[. = 'bulk'] | @unitdatetype[. = 'bulk']"/>
            <xsl:value-of select="(@datechar | @label[not(../@datechar or ../@*[. = 'bulk'])])[. != 'creation']"/>
            <xsl:text>: </xsl:text>
            <xsl:apply-templates mode="text"/>
          </note>
        </xsl:if>
      </xsl:for-each>
    </xsl:if>
  </xsl:template>

  <xsl:template name="production-date">
    <xsl:for-each select="(did/unitdate | did/unitdatestructured)
        [(@datechar | @label[translate(., $upper, '') = .])[. != 'copyright']
        [contains($of-copy, concat(' ', translate(substring(., 1, 4), $upper, $lower), ' '))]
         or @label[contains($print-captions, concat('|', translate(., concat($upper, ':'), $lower), '|'))]]">
      <production_date><xsl:apply-templates select="." mode="date"/></production_date>
    </xsl:for-each>
  </xsl:template>

  <!-- Mode "date": the attributes and text of a date in the draft. -->

  <xsl:template match="unitdate | date" mode="date">
    <xsl:copy-of select="@normal | @calendar | @certainty"/>
    <xsl:if test="(@certainty = 'before' or @certainty = 'after') and number(.)"><xsl:value-of select="concat(@certainty, ' ')"/></xsl:if>
    <xsl:value-of select="."/>
  </xsl:template>

  <xsl:template match="unitdatestructured" mode="date">
    <xsl:variable name="ends" select=".//datesingle | .//fromdate | .//todate"/>
    <xsl:variable name="first"><xsl:call-template name="first-standard"/></xsl:variable>
    <xsl:variable name="last"><xsl:call-template name="last-standard"/></xsl:variable>
    <xsl:variable name="worded" select="$ends[normalize-space()][not(contains(translate(., '0123456789', '0000000000'), '0000'))]"/>
    <xsl:copy-of select="@calendar | @certainty"/>
    <xsl:if test="$first != '' or $last != ''">
      <xsl:attribute name="normal">
        <xsl:value-of select="concat($first, substring('..', 1, 2 * ($first = '')))"/>
        <xsl:if test="$last != $first"><xsl:value-of select="concat('/', $last, substring('..', 1, 2 * ($last = '')))"/></xsl:if>
      </xsl:attribute>
    </xsl:if>
    <xsl:choose>
      <xsl:when test="datesingle"><xsl:value-of select="datesingle"/></xsl:when>
      <xsl:when test="daterange and $worded and ($first != '' or $last != '')">
        <xsl:attribute name="from"><xsl:value-of select="concat($first, */fromdate[$first = ''])"/></xsl:attribute>
        <xsl:attribute name="to"><xsl:value-of select="concat($last, */todate[$last = ''])"/></xsl:attribute>
        <xsl:apply-templates select="daterange" mode="text"/>
      </xsl:when>
      <xsl:when test="daterange">
        <xsl:attribute name="from"><xsl:apply-templates select="*/fromdate" mode="end"/></xsl:attribute>
        <xsl:attribute name="to"><xsl:apply-templates select="*/todate" mode="end"/></xsl:attribute>
      </xsl:when>
      <xsl:otherwise>
        <xsl:if test="$worded and not($ends[not(@standarddate or @notbefore or @notafter)])">
          <xsl:attribute name="from"><xsl:value-of select="$first"/></xsl:attribute>
          <xsl:attribute name="to"><xsl:value-of select="$last"/></xsl:attribute>
        </xsl:if>
        <xsl:for-each select="$ends">
          <xsl:if test="position() > 1">
            <xsl:choose>
              <xsl:when test="self::todate and ../fromdate">-</xsl:when>
              <xsl:otherwise>, </xsl:otherwise>
            </xsl:choose>
          </xsl:if>
          <xsl:apply-templates select="." mode="end"/>
        </xsl:for-each>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- The bounds that the machine forms of a structured date give, in any order of its parts. -->
  <xsl:template name="first-standard">
    <xsl:for-each select="(.//datesingle | .//fromdate)/@*[name() = 'standarddate' or (name() = 'notbefore' and not(../@standarddate))]">
      <xsl:sort select="."/>
      <xsl:if test="position() = 1"><xsl:value-of select="."/></xsl:if>
    </xsl:for-each>
  </xsl:template>
  <xsl:template name="last-standard">
    <xsl:for-each select="(.//datesingle | .//todate)/@*[name() = 'standarddate' or (name() = 'notafter' and not(../@standarddate))]">
      <xsl:sort select="."/>
      <xsl:if test="position() = last()"><xsl:value-of select="."/></xsl:if>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="*" mode="end">
    <xsl:value-of select="normalize-space()"/>
    <xsl:if test="not(normalize-space())">
      <xsl:value-of select="(@standarddate | @notbefore[../self::fromdate]
                             | @notafter[../self::todate])[1]"/>
    </xsl:if>
  </xsl:template>

</xsl:stylesheet>
