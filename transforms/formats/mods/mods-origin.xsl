<?xml version="1.0" encoding="UTF-8"?>
<!-- MODS: dates, publishers and the physical copies. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">
  <!-- Of the original, where a related item describes it. A digitisation date is never used. -->
  <xsl:template name="motif-date">
    <xsl:variable name="origins" select="originInfo[@kind != 'digital' and @kind != 'printing']"/>
    <xsl:variable name="shown" select="subject/temporal[../../typeOfResource/@kind = 'picture'][translate(., '12', '') != .]"/>
    <xsl:variable name="original" select="relatedItem[@type = 'original']/originInfo"/>
    <xsl:apply-templates select="$original/dateCreated | $original/dateIssued" mode="motif-date"/>
    <!-- Nothing is issued before it is made: such a creation is the file's. -->
    <xsl:apply-templates select="$origins/dateCreated[not(substring(., 1, 4) >= 1995 and substring($origins/dateIssued, 1, 4) &lt; 1995)]"
                         mode="motif-date"/>
    <xsl:apply-templates select="$origins/dateOther[@kind = 'making' or (@kind = '' and ../@kind = 'making')]" mode="motif-date"/>
    <xsl:apply-templates select="originInfo/dateCaptured[../../physicalDescription/digitalOrigin = 'born digital']" mode="motif-date"/>
    <!-- A scan of an older picture is "issued" when it goes online. -->
    <xsl:if test="physicalDescription/digitalOrigin = 'reformatted digital' and substring($origins/dateIssued, 1, 4) >= 1995">
      <xsl:apply-templates select="$shown" mode="motif-date"/>
    </xsl:if>
    <!-- A machine's time stamp, and a scan's issue in the year of its record, never date the motif. -->
    <xsl:variable name="recorded" select="substring(recordInfo/recordCreationDate[../../physicalDescription/digitalOrigin = 'reformatted digital'], 1, 4)"/>
    <xsl:apply-templates mode="motif-date" select="$origins/dateIssued[not(substring(., 1, 4) >= 1995
        and (substring(., 1, 4) >= $recorded or (substring(., 11, 1) = 'T' and not(contains(., ':00:00')))))]"/>
    <xsl:apply-templates select="$origins/copyrightDate | $origins/dateOther[@kind = ''][not(@type != '')] | $origins/displayDate" mode="motif-date"/>
    <xsl:apply-templates select="$shown" mode="motif-date"/>
    <xsl:apply-templates select="originInfo[@kind = 'printing']/*[starts-with(name(), 'date')]" mode="motif-date"/>
  </xsl:template>

  <xsl:template match="*" mode="motif-date">
    <xsl:if test="normalize-space() and not(@point = 'end' and ../*[name() = name(current())][@point = 'start'][normalize-space()])">
      <motif_date><xsl:call-template name="date"/></motif_date>
    </xsl:if>
  </xsl:template>

  <!-- A start with no end is how many systems write a single date. -->
  <xsl:template name="date">
    <xsl:variable name="kin" select="../*[name() = name(current())][normalize-space()]"/>
    <xsl:variable name="start" select="$kin[@point = 'start']"/>
    <xsl:variable name="end" select="$kin[@point = 'end']"/>
    <xsl:variable name="qualifiers" select="@qualifier | ($start | $end)[current()/@point]/@qualifier"/>
    <xsl:if test="$qualifiers = 'approximate'"><xsl:attribute name="approximate">true</xsl:attribute></xsl:if>
    <xsl:if test="$qualifiers = 'questionable'"><xsl:attribute name="uncertain">true</xsl:attribute></xsl:if>
    <xsl:copy-of select="@calendar"/>
    <xsl:attribute name="comment"><xsl:value-of select="@qualifier[. != 'approximate' and . != 'questionable']"/></xsl:attribute>
    <xsl:choose>
      <xsl:when test="@point and $end">
        <xsl:attribute name="from"><xsl:value-of select="$start"/></xsl:attribute>
        <xsl:attribute name="to"><xsl:value-of select="$end"/></xsl:attribute>
      </xsl:when>
      <xsl:otherwise>
        <xsl:attribute name="normal">
          <xsl:value-of select="$start | $kin[not($start)][@encoding][not(@point)]"/>
          <xsl:if test="$start and $end">/<xsl:value-of select="$end"/></xsl:if>
        </xsl:attribute>
        <xsl:if test="$start and $end and not($kin[not(@point)][2])">
          <xsl:attribute name="from"><xsl:value-of select="$start"/></xsl:attribute>
          <xsl:attribute name="to"><xsl:value-of select="$end"/></xsl:attribute>
        </xsl:if>
        <xsl:value-of select="."/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="originInfo">
    <xsl:if test="@kind != 'digital'">
      <xsl:for-each select="publisher">
        <agent role="publisher">
          <xsl:if test="../@eventType = 'manufacture'"><xsl:attribute name="role">printer</xsl:attribute></xsl:if>
          <xsl:value-of select="."/>
        </agent>
      </xsl:for-each>
      <xsl:for-each select="agent[namePart]">
        <agent role="{role/roleTerm}" default_role="publisher"><xsl:value-of select="namePart"/></agent>
      </xsl:for-each>
      <xsl:for-each select="place/placeTerm[not(@type = 'code')]">
        <place>
          <!-- An unpublished picture was made where it was taken. -->
          <xsl:if test="../../publisher[normalize-space()] or ../../dateIssued[normalize-space()]
                        or not(../../dateCreated and ../../../typeOfResource = 'still image')">
            <xsl:attribute name="role">place of origin</xsl:attribute>
          </xsl:if>
          <xsl:value-of select="."/>
        </place>
      </xsl:for-each>
      <xsl:for-each select="dateOther[@kind = ''][@type != ''][../@kind != 'making'][normalize-space()]">
        <unmapped name="dateOther ({@type})"><xsl:value-of select="."/></unmapped>
      </xsl:for-each>
      <xsl:for-each select="edition"><note><xsl:value-of select="."/></note></xsl:for-each>
    </xsl:if>
  </xsl:template>

  <xsl:template name="copies">
    <xsl:variable name="described" select=". | relatedItem[@type = 'original']"/>
    <xsl:variable name="origins" select="originInfo[@kind != 'digital']"/>
    <copy>
      <xsl:for-each select="($origins[@kind = 'printing']/*[starts-with(name(), 'date')] | $origins/dateOther[@kind = 'printing'])[1]">
        <production_date><xsl:call-template name="date"/></production_date>
      </xsl:for-each>
      <xsl:for-each select="($origins/dateIssued[$origins/dateCreated[normalize-space()]][not(. = $origins/dateCreated)]
                            [not(substring(., 1, 4) &lt; substring($origins/dateCreated, 1, 4))]
                            [not(substring(., 1, 4) >= 1995 and ../../physicalDescription/digitalOrigin = 'reformatted digital')])[1]">
        <production_date><xsl:call-template name="date"/></production_date>
      </xsl:for-each>
      <xsl:apply-templates select="$described/physicalDescription/* | note" mode="copy"/>
      <location>
        <xsl:for-each select="($described/location/physicalLocation[@kind != 'institution'] | $described/location//shelfLocator
                              | $described/location//subLocation | $described/identifier[@kind = 'shelf']
                              | ($described | $described/physicalDescription)/note[@kind = 'shelf'])[normalize-space()]">
          <xsl:if test="position() > 1">; </xsl:if>
          <xsl:value-of select="normalize-space()"/>
        </xsl:for-each>
      </location>
    </copy>
    <xsl:for-each select="$described/location//note | $described/physicalDescription/note[@kind = 'private']
                          | relatedItem[@type = 'original']/note[@kind = 'private']">
      <admin_note><xsl:value-of select="."/></admin_note>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="*" mode="copy"/>
  <xsl:template match="form | extent | note | internetMediaType" mode="copy">
    <xsl:choose>
      <xsl:when test="@kind = 'dimensions' or @kind = 'technique' or @kind = 'support' or @kind = 'condition' or @kind = 'number'">
        <xsl:element name="{@kind}"><xsl:value-of select="."/></xsl:element>
      </xsl:when>
      <xsl:when test="parent::physicalDescription and not(@kind != '')">
        <material>
          <xsl:value-of select="."/>
          <xsl:if test="@unit and not(contains(., @unit))"><xsl:value-of select="concat(' ', @unit)"/></xsl:if>
        </material>
      </xsl:when>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
