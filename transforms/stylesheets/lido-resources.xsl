<?xml version="1.0" encoding="UTF-8"?>
<!-- LIDO's resources: the images of the work, and the rights to them. Part of lido.xsl. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">

  <xsl:variable name="resources" select="$administered/resourceWrap/resourceSet"/>
  <xsl:variable name="pictures" select="$resources[@kind != 'other' and @kind != 'private']"/>

  <!-- An image's date is CDWA's view date, unless it only tells when the work was digitised:
       the work is a picture, or the image is a recent one of an inventoried object. -->
  <xsl:variable name="view-date" select="
    $pictures[not($picture)][1]/resourceDateTaken[normalize-space()]
      [not($numbers) or substring(normalize-space(date/earliestDate | displayDate[not(../date)]), 1, 4) &lt; 1990]"/>

  <xsl:template match="resourceSet">
    <xsl:variable name="own-copy" select="resourceDateTaken[normalize-space()][count(. | $view-date) > count($view-date)]"/>
    <xsl:apply-templates select="resourceSource[@kind = 'photographer' or @type = 'creator']"/>
    <xsl:if test="$own-copy">
      <copy>
        <xsl:for-each select="$own-copy"><production_date><xsl:call-template name="lido-date"/></production_date></xsl:for-each>
        <number><xsl:value-of select="resourceID"/></number>
        <technique><xsl:value-of select="resourceType/term"/></technique>
        <technical_note><xsl:value-of select="resourceDescription"/></technical_note>
      </copy>
    </xsl:if>
    <!-- LIDO 0.9 has its links directly in the set. -->
    <xsl:for-each select="(resourceRepresentation[@kind != 'other'] | .)/linkResource[@kind != 'other']">
      <image copy="{ancestor::resourceSet[$own-copy]/resourceID}">
        <xsl:call-template name="image-kind"><xsl:with-param name="kinds" select="ancestor-or-self::*/@kind"/></xsl:call-template>
        <xsl:value-of select="."/>
      </image>
    </xsl:for-each>
    <xsl:if test="count(. | $pictures[1]) = count($pictures[1])">
      <view type="{resourcePerspective/term}"><xsl:value-of select="resourceDescription"/></view>
    </xsl:if>
    <xsl:if test="$view-date and count($view-date | resourceDateTaken) = 1 and resourceDateTaken">
      <related_work relation="depicts" identifier="{$numbers}" date="{$produced/eventDate/displayDate}"
                    creator="{$produced/eventActor/actorInRole[@kind = '']/actor/nameActorSet/appellationValue}">
        <xsl:value-of select="$object/titleWrap/titleSet/appellationValue"/>
      </related_work>
    </xsl:if>
  </xsl:template>

  <xsl:template match="resourceSet[@kind = 'other']">
    <unmapped name="resourceSet ({resourceType/term})"><xsl:value-of select="resourceType/term"/></unmapped>
  </xsl:template>

  <xsl:template match="resourceSource">
    <agent role="photographer">
      <xsl:if test="$picture"><xsl:attribute name="role">repro_photographer</xsl:attribute></xsl:if>
      <xsl:value-of select="legalBodyName/appellationValue"/>
    </agent>
  </xsl:template>

  <!-- The image's licence goes before the work's. recordRights is the licence of the metadata,
       and says nothing of the picture. -->
  <xsl:template name="rights">
    <xsl:variable name="of-images" select="$pictures/rightsResource"/>
    <xsl:apply-templates select="$of-images"/>
    <xsl:apply-templates select="$administered/rightsWorkWrap/rightsWorkSet">
      <xsl:with-param name="licensed" select="$of-images/rightsType/*[contains(., '://')]"/>
    </xsl:apply-templates>
  </xsl:template>

  <xsl:template match="rightsResource | rightsWorkSet">
    <xsl:param name="licensed" select="false()"/>
    <xsl:variable name="uri" select="rightsType/*[starts-with(normalize-space(), 'http')][not(contains(., 'lido-schema.org'))]"/>
    <rights uri="{$uri[not($licensed)]}" holder="{rightsHolder/legalBodyName/appellationValue}">
      <xsl:if test="not($uri) and not(rightsHolder and ../*/rightsType/conceptID[contains(., '://')])">
        <xsl:value-of select="rightsType/term"/>
      </xsl:if>
    </rights>
    <xsl:for-each select="creditLine"><rights><xsl:value-of select="."/></rights></xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
