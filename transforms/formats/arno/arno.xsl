<?xml version="1.0" encoding="UTF-8"?>
<!-- Picture records of the ARNO repository software. docs/formats/other.md has the crosswalk. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">

  <xsl:template match="/*">
    <record key="{identifier | document-admin/doc_id[not(../../identifier)]}">
      <xsl:apply-templates select="fields/*[normalize-space()]"/>
      <cataloguing date="{document-admin/input_date}"/>
      <language>nl</language>
    </record>
  </xsl:template>

  <xsl:template match="SG"><identifier><xsl:value-of select="."/></identifier></xsl:template>
  <xsl:template match="SR"><other_identifier><xsl:value-of select="."/></other_identifier></xsl:template>
  <xsl:template match="TI"><title><xsl:value-of select="."/></title></xsl:template>
  <xsl:template match="MW"><agent role="creator" packed="true"><xsl:value-of select="."/></agent></xsl:template>
  <xsl:template match="DE"><description><xsl:value-of select="."/></description></xsl:template>
  <xsl:template match="TW"><subject><xsl:value-of select="."/></subject></xsl:template>
  <xsl:template match="DV | DT"><motif_date><xsl:value-of select="."/></motif_date></xsl:template>
  <xsl:template match="DT[normalize-space(../DV)]"><production_date><xsl:value-of select="."/></production_date></xsl:template>
  <xsl:template match="GW"><place><xsl:value-of select="."/></place></xsl:template>
  <xsl:template match="AN"><note><xsl:value-of select="."/></note></xsl:template>

  <!-- "techniek: ets. formaat: 8.3 x 12.9 cm. watermerk: -." -->
  <xsl:template match="FK">
    <xsl:variable name="technique" select="substring-before(concat(substring-after(., 'techniek:'), '.'), '.')"/>
    <copy>
      <technique><xsl:value-of select="$technique"/></technique>
      <technical_note><xsl:value-of select="self::*[not($technique) or contains(., 'watermerk')]"/></technical_note>
      <dimensions><xsl:value-of select="substring-before(concat(substring-after(., 'formaat:'), 'watermerk'), 'watermerk')"/></dimensions>
    </copy>
    <work_type><xsl:value-of select="$technique"/></work_type>
  </xsl:template>

  <xsl:template match="UR">
    <image kind="full">
      <xsl:if test="/*/document-admin/release_files = 'N'"><xsl:attribute name="internal">true</xsl:attribute></xsl:if>
      <xsl:value-of select="."/>
    </image>
  </xsl:template>

  <xsl:template match="DB"/>
  <xsl:template match="*"><unmapped name="{local-name()}"><xsl:value-of select="."/></unmapped></xsl:template>
</xsl:stylesheet>
