<?xml version="1.0" encoding="UTF-8"?>
<!-- MARC 21: who made, issued and printed the picture, with the rules of KB for illustrators. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">
  <!-- With a title, an added entry names another work. -->
  <xsl:template match="f100 | f110 | f111 | f700 | f710 | f711 | f720">
    <xsl:choose>
      <xsl:when test="t">
        <related_work relation="related" creator="{@name}"><xsl:value-of select="t"/></related_work>
      </xsl:when>
      <xsl:when test="s4">
        <xsl:variable name="codes" select="s4[not(contains(., '://'))]"/>
        <xsl:variable name="relators" select="s4[contains(., '/relators/')][not($codes)]"/>
        <xsl:variable name="terms" select="e[not($codes[. != 'att'] or $relators)][not(parent::f111 or parent::f711)]"/>
        <xsl:apply-templates select="$codes | $relators | $terms | s4[not($codes or $relators or $terms)]" mode="agent"/>
      </xsl:when>
      <xsl:when test="self::f111 or self::f711"><xsl:apply-templates select="j | self::*[not(j)]" mode="agent"/></xsl:when>
      <xsl:when test="e"><xsl:apply-templates select="e" mode="agent"/></xsl:when>
      <xsl:otherwise><xsl:apply-templates select="." mode="agent"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- One agent for each relator of a field, or for the field that has none. -->
  <xsl:template match="*" mode="agent">
    <xsl:variable name="field" select="ancestor-or-self::*[@tag][1]"/>
    <xsl:variable name="role">
      <xsl:choose>
        <xsl:when test="$kb-poster and substring($field/@tag, 2) = '10' and (@tag or . = 'oth')">publisher</xsl:when>
        <xsl:when test="@tag"><xsl:call-template name="unstated-role"/></xsl:when>
        <xsl:when test="contains(., '/relators/')"><xsl:value-of select="substring-after(., '/relators/')"/></xsl:when>
        <xsl:otherwise><xsl:value-of select="."/></xsl:otherwise>
      </xsl:choose>
    </xsl:variable>
    <agent role="{$role}">
      <xsl:if test="self::s4 and ../e and not(../s4[2] or ../e[2] or parent::f111 or parent::f711)">
        <xsl:attribute name="or_role"><xsl:value-of select="../e"/></xsl:attribute>
      </xsl:if>
      <xsl:for-each select="$field">
        <xsl:call-template name="name-attributes"/>
        <xsl:if test="@signature or ($kb-poster and not(@other_script) and ($role = 'ill' or $role = 'illustrator'))">
          <xsl:attribute name="comment"><xsl:call-template name="doubt"/></xsl:attribute>
        </xsl:if>
        <xsl:value-of select="@name"/>
      </xsl:for-each>
    </agent>
  </xsl:template>

  <xsl:template name="unstated-role">
    <xsl:variable name="is-main" select="starts-with(@tag, '1')"/>
    <xsl:choose>
      <xsl:when test="@signature or ../f500[@kind = 'probable'][current()/@name][contains(@rest, substring-before(concat(current()/@name, ','), ','))]">illustrator</xsl:when>
      <xsl:when test="$is-main and ../@level = 'collection'">archive_creator</xsl:when>
      <xsl:when test="$is-main and $kb-poster and self::f100 and ../@work_type = 'image'">illustrator</xsl:when>
      <xsl:when test="$is-main">creator</xsl:when>
      <xsl:when test="$picture and not($kb-poster or self::f710 or self::f711 or ../f100 or ../f110)">creator</xsl:when>
      <xsl:otherwise>contributor</xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="name-attributes">
    <xsl:choose>
      <xsl:when test="substring(@tag, 2, 1) = '1'"><xsl:attribute name="kind">organisation</xsl:attribute></xsl:when>
      <xsl:when test="d">
        <xsl:attribute name="kind">person</xsl:attribute>
        <xsl:attribute name="dates"><xsl:value-of select="d"/></xsl:attribute>
      </xsl:when>
      <xsl:when test="@ind1 = '1' or not(self::f720)"><xsl:attribute name="kind">person</xsl:attribute></xsl:when>
    </xsl:choose>
    <xsl:copy-of select="@uri | @id"/>
    <xsl:if test="@other_script"><xsl:attribute name="comment"><xsl:value-of select="@other_script"/></xsl:attribute></xsl:if>
  </xsl:template>

  <!-- Of several illustrators, a note concerns the one that it names, or the one known by signature. -->
  <xsl:template name="doubt">
    <xsl:variable name="surname" select="substring-before(concat(@name, ','), ',')"/>
    <xsl:variable name="alone" select="count(../f700[s4 = 'ill' or @signature]) &lt; 2"/>
    <xsl:variable name="signed" select="@signature or not(../f700/@signature)"/>
    <xsl:for-each select="../f500[(@kind = 'probable' and (contains(@rest, $surname) or ($alone and @rest = '')))
                                  or (@kind = 'signature' and $signed)]/@words | @signature">
      <xsl:if test="position() > 1">; </xsl:if>
      <xsl:value-of select="."/>
    </xsl:for-each>
  </xsl:template>

  <!-- An illustrator whom only a note speaks of. -->
  <xsl:template match="f500" mode="agent">
    <xsl:variable name="named" select="(../f100 | ../f700)[@name]"/>
    <xsl:choose>
      <xsl:when test="@kind = 'probable'">
        <xsl:if test="not($named[contains(current()/@rest, substring-before(concat(@name, ','), ','))])">
          <agent role="illustrator" kind="person" comment="{@words}"><xsl:value-of select="@rest"/></agent>
        </xsl:if>
      </xsl:when>
      <xsl:when test="@kind = 'anonymous' or not($named[s4 = 'ill' or @signature])">
        <agent role="illustrator" unknown="true" comment="{@words}">
          <xsl:choose>
            <xsl:when test="@kind = 'anonymous'">anonym</xsl:when>
            <xsl:otherwise>okänd</xsl:otherwise>
          </xsl:choose>
        </agent>
      </xsl:when>
    </xsl:choose>
  </xsl:template>

  <!-- The imprint. Where a picture was published is not what it shows, so that is a note. -->
  <xsl:template match="f260 | f264">
    <xsl:apply-templates select="a | b | e | f" mode="imprint"/>
  </xsl:template>

  <xsl:template match="a" mode="imprint">
    <xsl:if test=". != ''">
      <note>
        <xsl:value-of select="."/>
        <xsl:for-each select="following-sibling::b[1]"> : <xsl:value-of select="."/></xsl:for-each>
      </note>
    </xsl:if>
  </xsl:template>
  <xsl:template match="b" mode="imprint">
    <agent role="publisher"><xsl:value-of select="."/></agent>
  </xsl:template>
  <xsl:template match="f264[@ind2 = '0']/b" mode="imprint">
    <agent role="producer"><xsl:value-of select="."/></agent>
  </xsl:template>
  <xsl:template match="f264[@ind2 = '2']/b" mode="imprint">
    <agent role="distributor"><xsl:value-of select="."/></agent>
  </xsl:template>
  <xsl:template match="e | f264[@ind2 = '3']/a" mode="imprint">
    <place role="place of printing"><xsl:value-of select="."/></place>
  </xsl:template>
  <xsl:template match="f | f264[@ind2 = '3']/b" mode="imprint">
    <agent role="printer" kind="organisation"><xsl:value-of select="."/></agent>
  </xsl:template>
</xsl:stylesheet>
