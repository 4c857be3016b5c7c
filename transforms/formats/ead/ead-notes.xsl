<?xml version="1.0" encoding="UTF-8"?>
<!-- What an EAD unit says in prose: notes, rights, and what only staff may read. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">

  <!-- 12. Notes -->

  <xsl:variable name="empty-heads" select="'||note|notes|general|general note|other descriptive data|'"/>

  <!-- A remark of no fixed kind may mean little without its heading: "Verso: Oslo 1932". -->
  <xsl:template match="odd | note | didnote">
    <xsl:variable name="head" select="normalize-space(translate((head | @label)[last()], ':', ''))"/>
    <xsl:variable name="text"><xsl:apply-templates select="." mode="text"/></xsl:variable>
    <xsl:if test="normalize-space($text)">
      <note>
        <xsl:if test="not(contains($empty-heads, concat('|', translate($head, $upper, $lower), '|')))">
          <xsl:value-of select="concat($head, ': ')"/>
        </xsl:if>
        <xsl:value-of select="$text"/>
      </note>
    </xsl:if>
    <xsl:apply-templates select=".//dao | .//daoloc"/>
  </xsl:template>

  <xsl:template name="note"
                match="bioghist | custodhist | arrangement | fileplan
                       | bibliography | altformavail | originalsloc | relatedmaterial
                       | separatedmaterial | prefercite | materialspec | legalstatus">
    <note><xsl:apply-templates select="." mode="text"/></note>
  </xsl:template>

  <!-- 18. Rights. Riksarkivet answers "restricted?" in @type: Ja, Delvis or Nej. -->

  <xsl:template name="rights" match="accessrestrict | userestrict">
    <xsl:variable name="answer" select="translate(@type | @localtype, $upper, $lower)"/>
    <xsl:variable name="licence" select=".//@href[contains(., 'creativecommons.org')
                                                  or contains(., 'rightsstatements.org')]"/>
    <rights uri="{$licence}" field="{name()}" of="{self::userestrict/head}">
      <xsl:if test="ancestor::internal"><xsl:attribute name="internal">true</xsl:attribute></xsl:if>
      <xsl:if test="self::accessrestrict">
        <xsl:attribute name="asks">conditions</xsl:attribute>
        <xsl:if test="ancestor::archdesc and not(ancestor::c)"><xsl:attribute name="asks">collection</xsl:attribute></xsl:if>
      </xsl:if>
      <xsl:attribute name="restricted">
        <xsl:choose>
          <xsl:when test="$answer = 'closed' and self::accessrestrict">closed</xsl:when>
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
    <xsl:for-each select=".//accessrestrict | .//userestrict"><xsl:call-template name="rights"/></xsl:for-each>
    <xsl:for-each select=".//dao | .//daoloc | .//extptr">
      <image internal="true"><xsl:value-of select="@href"/></image>
    </xsl:for-each>
  </xsl:template>

</xsl:stylesheet>
