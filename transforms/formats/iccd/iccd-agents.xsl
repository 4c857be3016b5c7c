<?xml version="1.0" encoding="UTF-8"?>
<!-- Who made, issued and owns the photograph of a scheda F. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">

  <!-- 5, 7. Agents, and the maker of the work shown -->

  <xsl:template match="AUFN | AUFB">
    <agent role="photographer" role_term="{../AUFR}">
      <xsl:apply-templates select="../AUFA[current()/self::AUFN]" mode="life"/>
      <xsl:if test="self::AUFB"><xsl:attribute name="kind">organisation</xsl:attribute></xsl:if>
      <xsl:call-template name="name"><xsl:with-param name="grounds" select="../AUFS | ../AUFM"/></xsl:call-template>
    </agent>
  </xsl:template>

  <xsl:template match="AUTN">
    <xsl:variable name="artist" select="count(. | $artists) = count($artists)"/>
    <xsl:element name="{substring('depicted', 1 div $artist)}{substring('agent', 1 div not($artist))}">
      <xsl:choose>
        <xsl:when test="$artist"><xsl:attribute name="role">object_creator</xsl:attribute></xsl:when>
        <xsl:when test="not(normalize-space(../AUTR)) or starts-with(normalize-space(../AUTR), 'fotografo')">
          <xsl:attribute name="role">photographer</xsl:attribute>
        </xsl:when>
        <xsl:otherwise><xsl:attribute name="role"><xsl:value-of select="../AUTR"/></xsl:attribute></xsl:otherwise>
      </xsl:choose>
      <xsl:attribute name="role_term"><xsl:value-of select="../AUTR"/></xsl:attribute>
      <xsl:apply-templates select="../AUTA[not(../AUTP = 'E')]" mode="life"/>
      <xsl:if test="../AUTP = 'P'"><xsl:attribute name="kind">person</xsl:attribute></xsl:if>
      <xsl:if test="../AUTP = 'E'"><xsl:attribute name="kind">organisation</xsl:attribute></xsl:if>
      <xsl:call-template name="name">
        <xsl:with-param name="grounds" select="../AUTS | ../AUTM | ../AUTB"/>
      </xsl:call-template>
    </xsl:element>
  </xsl:template>

  <xsl:template match="PDFN | PDFB">
    <agent role="{../PDFR}" default_role="other">
      <xsl:if test="self::PDFB"><xsl:attribute name="kind">organisation</xsl:attribute></xsl:if>
      <xsl:call-template name="name"><xsl:with-param name="grounds" select="../PDFM"/></xsl:call-template>
    </agent>
  </xsl:template>

  <xsl:template match="CMMN">
    <agent role="committente"><xsl:value-of select="."/></agent>
  </xsl:template>

  <!-- A private owner's name is personal data. -->
  <xsl:template match="CDGS">
    <xsl:choose>
      <xsl:when test="$private-owner"><admin_note><xsl:call-template name="statement"/></admin_note></xsl:when>
      <xsl:when test="contains(../CDGG, 'detenzione')">
        <note><xsl:value-of select="concat(../CDGG, ': ', .)"/></note>
      </xsl:when>
      <xsl:otherwise><agent role="owner" kind="organisation"><xsl:value-of select="."/></agent></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- A slash parts birth from death, and a hyphen bounds either: "1470-1475/ 1554". -->
  <xsl:template match="*" mode="life">
    <xsl:variable name="born" select="normalize-space(substring-before(., '/'))"/>
    <xsl:variable name="died" select="normalize-space(substring-after(., '/'))"/>
    <xsl:choose>
      <xsl:when test="substring($born, 1, 4) > 999 and substring($died, 1, 4) > 999 and not(contains($died, '/'))">
        <xsl:attribute name="born"><xsl:value-of select="$born"/></xsl:attribute>
        <xsl:attribute name="died"><xsl:value-of select="$died"/></xsl:attribute>
      </xsl:when>
      <xsl:otherwise><xsl:attribute name="dates"><xsl:value-of select="."/></xsl:attribute></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- A qualifier in angle brackets tells namesakes apart. "Anonimo <1901-1925>" is no lifetime. -->
  <xsl:template name="name">
    <xsl:param name="grounds"/>
    <xsl:attribute name="comment">
      <xsl:call-template name="join"><xsl:with-param name="values" select="$grounds"/></xsl:call-template>
    </xsl:attribute>
    <xsl:choose>
      <xsl:when test="@blank or starts-with(concat(translate(normalize-space(), $upper, $lower), ' '), 'anonimo ')">
        <xsl:attribute name="unknown">true</xsl:attribute>
        <xsl:value-of select="substring-before(concat(., '&lt;'), '&lt;')"/>
      </xsl:when>
      <xsl:otherwise><xsl:value-of select="translate(., '&lt;>', '()')"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

</xsl:stylesheet>
