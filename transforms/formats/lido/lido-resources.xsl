<?xml version="1.0" encoding="UTF-8"?>
<!-- LIDO's resources: the images of the work, and the rights to them. Part of lido.xsl. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">

  <xsl:variable name="resources" select="$administered/resourceWrap/resourceSet"/>
  <xsl:variable name="pictures" select="$resources[@kind != 'other' and @kind != 'private']"/>

  <!-- An image's date is CDWA's view date, unless it only tells when the work was digitised. Of a
       picture, that is any date after its making; of an object in a museum, a recent one. -->
  <xsl:variable name="view-date" select="
    $pictures[not($taken-date)][1]/resourceDateTaken[normalize-space()]
      [($picture and @year &lt; $produced/eventDate/@year and not(@year >= $produced/eventDate/@year))
       or (not($picture) and (not($held) or @year &lt; $digital-era))]"/>

  <xsl:template match="resourceSet">
    <xsl:variable name="dated" select="resourceDateTaken[normalize-space()]"/>
    <xsl:variable name="is-view" select="$dated and count($dated | $view-date) = count($view-date)"/>
    <xsl:variable name="links" select="(resourceRepresentation[@kind != 'other'] | .)/linkResource[@kind != 'other']"/>
    <xsl:variable name="online" select="$links[contains(., '://')]"/>
    <xsl:apply-templates select="resourceSource[contains(@kind, 'photographer') or @type = 'creator'][not(@maker and $picture)]"/>
    <xsl:if test="$dated">
      <copy>
        <xsl:for-each select="$dated[not($is-view)]"><production_date><xsl:call-template name="lido-date"/></production_date></xsl:for-each>
        <number><xsl:value-of select="resourceID"/></number>
        <technique><xsl:value-of select="resourceType[../@kind != 'unspecific']/term"/></technique>
        <technical_note><xsl:value-of select="resourceDescription[not($is-view)]"/></technical_note>
      </copy>
    </xsl:if>
    <!-- LIDO 0.9 has its links directly in the set. Large files come first, as one address may be
         given for several sizes. -->
    <xsl:for-each select="$links">
      <xsl:sort select="boolean(../@kind = 'preview' or ../@kind = 'thumbnail')"/>
      <image copy="{ancestor::resourceSet[$dated]/resourceID}">
        <xsl:call-template name="image-kind">
          <xsl:with-param name="kinds" select="ancestor-or-self::*/@kind"/>
          <xsl:with-param name="small" select="../@kind = 'preview' and $online[../@kind = '']"/>
        </xsl:call-template>
        <!-- A bare file name among addresses is the master on the institution's own disk. -->
        <xsl:if test="$online and not(contains(., '://'))"><xsl:attribute name="internal">true</xsl:attribute></xsl:if>
        <xsl:value-of select="."/>
      </image>
    </xsl:for-each>
    <xsl:if test="count(. | $pictures[1]) = count($pictures[1])">
      <view type="{(resourcePerspective | resourceRelType[not(../resourcePerspective/term)])/term}">
        <xsl:value-of select="resourceDescription[not(. = $object/titleWrap/titleSet/appellationValue)]"/>
      </view>
    </xsl:if>
    <xsl:if test="$is-view and not($picture)">
      <related_work relation="depicts" identifier="{$numbers}"
                    creator="{$produced/eventActor/actorInRole[@kind = '' or @kind = 'builder']/actor/nameActorSet/appellationValue}">
        <xsl:attribute name="date">
          <xsl:value-of select="$produced/eventDate/displayDate | $produced/eventDate[not(displayDate)]/date/earliestDate"/>
        </xsl:attribute>
        <xsl:value-of select="$object/titleWrap/titleSet/appellationValue"/>
      </related_work>
    </xsl:if>
  </xsl:template>

  <xsl:template match="resourceSet[@kind = 'private']">
    <xsl:for-each select=".//linkResource"><image internal="true"><xsl:value-of select="."/></image></xsl:for-each>
    <admin_note><xsl:value-of select="resourceDescription"/></admin_note>
  </xsl:template>

  <xsl:template match="resourceSet[@kind = 'other']">
    <unmapped name="resourceSet ({resourceType/term})"><xsl:value-of select="resourceType/term"/></unmapped>
  </xsl:template>

  <xsl:template match="resourceSource">
    <xsl:variable name="name" select="normalize-space(legalBodyName/appellationValue)"/>
    <xsl:variable name="scanner" select="substring-after($name, 'Scan:')"/>
    <agent role="photographer">
      <xsl:if test="$picture or $scanner or @kind = 'repro_photographer'">
        <xsl:attribute name="role">repro_photographer</xsl:attribute>
      </xsl:if>
      <xsl:value-of select="$scanner"/>
      <xsl:if test="not($scanner)"><xsl:value-of select="$name"/></xsl:if>
    </agent>
  </xsl:template>

  <!-- recordRights is the licence of the metadata, and says nothing of the picture. -->
  <xsl:template name="rights">
    <xsl:variable name="of-images" select="$pictures/rightsResource"/>
    <xsl:variable name="of-work" select="$administered/rightsWorkWrap/rightsWorkSet"/>
    <xsl:variable name="licences" select="($of-images | $of-work)/rightsType/*[starts-with(normalize-space(), 'http')][not(contains(., 'lido-schema.org'))]"/>
    <xsl:variable name="licensed" select="$licences[ancestor::rightsResource]"/>
    <xsl:variable name="partial" select="$pictures[.//linkResource[contains(., '://')]][not(rightsResource or @kind = 'thumbnail')]
        and $of-images and not($of-work/rightsType)"/>
    <xsl:for-each select="$of-images | $of-work">
      <xsl:sort select="boolean(self::rightsWorkSet)"/>
      <xsl:variable name="holders" select="rightsHolder/legalBodyName[1]/appellationValue[1]"/>
      <!-- That the work is free does not free a photograph of it. -->
      <xsl:for-each select="rightsType[not(parent::rightsWorkSet and $licensed and *[contains(., '/publicdomain/') or contains(., '/licenses/by/') or contains(., '/licenses/by-sa/') or contains(., '/NoC-US/') or contains(., '/NKC/')])]">
        <xsl:variable name="uri" select="*[count(. | $licences) = count($licences)]"/>
        <xsl:variable name="standard" select="$uri[contains(., 'creativecommons.org') or contains(., 'rightsstatements.org')]"/>
        <!-- Beside a licence, a holder's term only names the kind of right that is held. -->
        <rights partial="{$partial}" of="{term[contains(., 'etadat')]}" uri="{($standard | $uri[not($standard)])[1]}">
          <xsl:value-of select="term[not($standard or starts-with(normalize-space(), 'http'))][$uri or not($holders and $licences)]"/>
        </rights>
      </xsl:for-each>
      <xsl:for-each select="$holders"><rights holder="{.}"/></xsl:for-each>
      <!-- A credit line says whom to name. It restricts no more than the licence does. -->
      <xsl:for-each select="creditLine"><rights partial="{$partial}" uri="{$licensed | $licences[not($licensed)]}"><xsl:value-of select="."/></rights></xsl:for-each>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
