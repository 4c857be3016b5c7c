<?xml version="1.0" encoding="UTF-8"?>
<!-- CDWA Lite 1.1, as __init__.py readies it. docs/formats/cdwa-lite.md has the crosswalk. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">
  <xsl:include href="cdwa-common.xsl"/>

  <xsl:variable name="picture" select="string(/*/@picture)"/>
  <xsl:variable name="work" select="/*/descriptiveMetadata"/>
  <xsl:variable name="record" select="/*/administrativeMetadata/recordWrap"/>
  <xsl:variable name="resources" select="/*/administrativeMetadata/resourceWrap/resourceSet[@kind != 'other' and @kind != 'private']"/>
  <xsl:variable name="locations" select="$work/locationWrap/locationSet"/>
  <xsl:variable name="repository" select="$locations[locationName[not(@type) or @type = 'currentRepository' or @type = 'repository'] or not(locationName)]"/>
  <xsl:variable name="numbers" select="$locations[not(starts-with(locationName/@type, 'former'))]/workID[@kind = ''][normalize-space()]"/>
  <xsl:variable name="dates" select="$work/indexingDatesWrap/indexingDatesSet"/>
  <xsl:variable name="made" select="$dates[@kind = 'production' or @kind = 'photography' or not(normalize-space(dateQualifier))]"/>
  <xsl:variable name="indexed" select="($made | $dates[not($made)])[1]"/>
  <!-- An image of a picture is a later copy, unless its view is older than the print in hand. -->
  <xsl:variable name="view-date" select="
    $resources[1]/resourceViewDate[normalize-space() or @earliestdate]
      [not($picture) or @year &lt; ($work/displayCreationDate | $indexed/earliestDate)[@year][1]/@year]"/>

  <xsl:template match="/*">
    <record key="{normalize-space(($record/recordID | $record/recordInfoWrap/recordInfoID)[normalize-space()])}">
      <institution><xsl:value-of select="($repository/locationName[@type] | $record/recordSource)[normalize-space()]"/></institution>
      <xsl:for-each select="$numbers | $record/recordID"><identifier><xsl:value-of select="."/></identifier></xsl:for-each>
      <xsl:for-each select="$locations/workID[@kind != 'location'] | $resources/resourceID">
        <other_identifier><xsl:value-of select="."/></other_identifier>
      </xsl:for-each>
      <xsl:apply-templates select="$work/titleWrap/titleSet/title">
        <xsl:sort select="not(@pref = 'preferred')"/>
      </xsl:apply-templates>
      <level><xsl:value-of select="$record/@kind"/></level>
      <level_term><xsl:value-of select="$record/recordType"/></level_term>
      <xsl:variable name="creators" select="$work/indexingCreatorWrap/indexingCreatorSet[normalize-space(nameCreatorSet)]"/>
      <xsl:apply-templates select="$creators | $work/displayCreator[not($creators)]"/>
      <xsl:for-each select="$work/descriptiveNoteWrap/descriptiveNoteSet/descriptiveNote">
        <description><xsl:value-of select="."/></description>
      </xsl:for-each>
      <xsl:apply-templates select="$work/indexingSubjectWrap/indexingSubjectSet/subjectTerm | $work/styleWrap/style | $work/cultureWrap/culture"/>
      <xsl:for-each select="$work/classWrap/classification">
        <classification scheme="{@termsource}"><xsl:value-of select="."/></classification>
      </xsl:for-each>
      <xsl:call-template name="motif-date"/>
      <xsl:apply-templates select="$locations/locationName"/>
      <xsl:apply-templates select="$work/inscriptionsWrap/inscriptions | $work/displayStateEditionWrap/displayState | $work/displayStateEditionWrap/displayEdition" mode="note"/>
      <xsl:call-template name="copy"/>
      <xsl:for-each select="$resources/rightsResource"><rights><xsl:value-of select="."/></rights></xsl:for-each>
      <xsl:for-each select="administrativeMetadata/rightsWork"><rights><xsl:value-of select="."/></rights></xsl:for-each>
      <xsl:for-each select="$record/recordInfoWrap/recordMetadataDate"><cataloguing date="{.}"/></xsl:for-each>
      <xsl:apply-templates select="$resources"/>
      <xsl:for-each select="administrativeMetadata/resourceWrap/resourceSet[@kind = 'private']/linkResource">
        <image internal="true"><xsl:value-of select="."/></image>
      </xsl:for-each>
      <xsl:for-each select="$work/objectWorkTypeWrap/objectWorkType"><work_type><xsl:value-of select="."/></work_type></xsl:for-each>
      <work_type><xsl:value-of select="$picture"/></work_type>
      <landing_page><xsl:value-of select="$record/recordInfoWrap/recordInfoLink"/></landing_page>
      <language><xsl:value-of select="@lang | $work/@lang"/></language>
      <xsl:apply-templates select="$work/relatedWorksWrap/relatedWorkSet"/>
    </record>
  </xsl:template>

  <xsl:template match="title">
    <title language="{@lang}" type="{@kind[. != 'series']}">
      <xsl:if test="starts-with(@pref, 'altern') or @kind = 'series'"><xsl:attribute name="type">alternative</xsl:attribute></xsl:if>
      <xsl:value-of select="."/>
    </title>
  </xsl:template>

  <xsl:template match="indexingCreatorSet | displayCreator">
    <xsl:variable name="name" select="(nameCreatorSet/nameCreator | self::displayCreator)[normalize-space()][1]"/>
    <xsl:variable name="element">
      <xsl:call-template name="maker-element">
        <xsl:with-param name="picture" select="$picture"/>
        <xsl:with-param name="kind" select="@kind"/>
      </xsl:call-template>
    </xsl:variable>
    <xsl:element name="{$element}">
      <xsl:call-template name="maker-role">
        <xsl:with-param name="picture" select="$picture"/>
        <xsl:with-param name="kind" select="@kind"/>
        <xsl:with-param name="term" select="roleCreator"/>
      </xsl:call-template>
      <xsl:attribute name="kind"><xsl:value-of select="$name/@kind"/></xsl:attribute>
      <xsl:attribute name="born"><xsl:value-of select="vitalDatesCreator/@birthDate"/></xsl:attribute>
      <xsl:attribute name="died"><xsl:value-of select="vitalDatesCreator/@deathDate[not(. >= 2090)]"/></xsl:attribute>
      <xsl:attribute name="dates"><xsl:value-of select="vitalDatesCreator[not(@birthDate)]"/></xsl:attribute>
      <xsl:attribute name="uri"><xsl:value-of select="$name/@termsourceID[contains(., '://')]"/></xsl:attribute>
      <xsl:attribute name="comment">
        <xsl:call-template name="join"><xsl:with-param name="values" select="attributionQualifierCreator | extentCreator"/></xsl:call-template>
      </xsl:attribute>
      <xsl:value-of select="$name"/>
    </xsl:element>
  </xsl:template>

  <xsl:template match="subjectTerm | resourceViewSubjectTerm | style | culture">
    <xsl:choose>
      <xsl:when test="@type = 'personalName' or @type = 'corporateName'">
        <depicted role="depicted"><xsl:value-of select="."/></depicted>
      </xsl:when>
      <xsl:when test="starts-with(@type, 'geographic')"><place><xsl:value-of select="."/></place></xsl:when>
      <xsl:otherwise>
        <subject scheme="{@termsource}" uri="{@termsourceID[contains(., '://')]}" language="{@lang}"><xsl:value-of select="."/></subject>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="motif-date">
    <motif_date>
      <xsl:for-each select="$view-date[1]"><xsl:call-template name="view-date"/></xsl:for-each>
      <xsl:if test="not($view-date)"><xsl:call-template name="creation-date"/></xsl:if>
    </motif_date>
  </xsl:template>

  <xsl:template name="view-date">
    <xsl:call-template name="date">
      <xsl:with-param name="display" select="."/>
      <xsl:with-param name="earliest" select="@earliestdate"/>
      <xsl:with-param name="latest" select="@latestdate"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template name="creation-date">
    <xsl:call-template name="date">
      <xsl:with-param name="display" select="$work/displayCreationDate"/>
      <xsl:with-param name="earliest" select="$indexed/earliestDate"/>
      <xsl:with-param name="latest" select="$indexed/latestDate"/>
    </xsl:call-template>
  </xsl:template>

  <!-- Where in a repository the work is kept is private, and goes with the copy. -->
  <xsl:template match="locationName"/>
  <xsl:template match="locationName[starts-with(@type, 'former')]">
    <note><xsl:call-template name="labelled"><xsl:with-param name="label" select="@type"/></xsl:call-template></note>
  </xsl:template>
  <xsl:template match="locationName[starts-with(@type, 'creation') or starts-with(@type, 'discovery') or @type = 'currentGeographic' or @type = 'site']">
    <place role="{@type[not($picture = 'photograph' and starts-with(., 'creation'))]}"><xsl:value-of select="."/></place>
  </xsl:template>

  <xsl:template name="copy">
    <xsl:variable name="terms" select="$work/indexingMaterialsTechWrap/indexingMaterialsTechSet/termMaterialsTech[normalize-space()]"/>
    <xsl:variable name="sizes" select="$work/indexingMeasurementsWrap/indexingMeasurementsSet[@kind != 'surround'][1]/measurementsSet"/>
    <copy>
      <xsl:if test="$view-date and $picture"><production_date><xsl:call-template name="creation-date"/></production_date></xsl:if>
      <count><xsl:value-of select="$sizes[@type = 'count']/@value"/></count>
      <xsl:for-each select="$terms[../@kind != '']"><xsl:element name="{../@kind}"><xsl:value-of select="."/></xsl:element></xsl:for-each>
      <xsl:for-each select="$terms[../@kind = ''] | $work/displayMaterialsTech[not($terms)] | $work/indexingMeasurementsWrap/*/formatMeasurements">
        <material><xsl:value-of select="."/></material>
      </xsl:for-each>
      <technical_note><xsl:value-of select="$work/displayMaterialsTech[$terms]"/></technical_note>
      <dimensions height="{$sizes[@type = 'height']/@value}" width="{$sizes[@type = 'width']/@value}" unit="{$sizes[@type = 'height' or @type = 'width']/@unit}">
        <xsl:value-of select="$work/displayMeasurements"/>
        <xsl:for-each select="$sizes[@type != 'count'][not(normalize-space($work/displayMeasurements))]">
          <xsl:if test="position() > 1">, </xsl:if>
          <xsl:value-of select="concat(@type, ' ', @value, ' ', @unit)"/>
        </xsl:for-each>
      </dimensions>
      <location>
        <xsl:call-template name="join">
          <xsl:with-param name="values" select="$locations/workID[@kind = 'location'] | $locations/locationName[not(@type) or not(starts-with(@type, 'former') or starts-with(@type, 'creation') or starts-with(@type, 'discovery') or contains(' currentGeographic site currentRepository repository ', concat(' ', @type, ' ')))]"/>
        </xsl:call-template>
      </location>
    </copy>
  </xsl:template>

  <xsl:template match="resourceSet">
    <xsl:variable name="dated" select="resourceViewDate[normalize-space() or @earliestdate][count(. | $view-date) > count($view-date)]"/>
    <xsl:variable name="originals" select="linkRelatedResource[@kind = 'reproduces']"/>
    <xsl:variable name="own-copy" select="$dated or $originals or normalize-space(resourceType)"/>
    <xsl:apply-templates select="resourceViewSubjectTerm | resourceSource | linkRelatedResource[@kind != 'reproduces']"/>
    <xsl:if test="$own-copy">
      <copy>
        <xsl:for-each select="$dated"><production_date><xsl:call-template name="view-date"/></production_date></xsl:for-each>
        <number><xsl:value-of select="resourceID"/></number>
        <xsl:for-each select="resourceType"><material><xsl:value-of select="."/></material></xsl:for-each>
        <copy_of><xsl:value-of select="$originals/labelRelatedResource"/></copy_of>
      </copy>
    </xsl:if>
    <xsl:for-each select="linkResource[@kind != 'other']">
      <image copy="{../resourceID[$own-copy]}">
        <xsl:call-template name="image-kind"><xsl:with-param name="kinds" select="@kind | ../@kind"/></xsl:call-template>
        <xsl:value-of select="."/>
      </image>
    </xsl:for-each>
    <xsl:if test="position() = 1">
      <view>
        <xsl:attribute name="type">
          <xsl:call-template name="join"><xsl:with-param name="values" select="resourceViewType"/></xsl:call-template>
        </xsl:attribute>
        <xsl:value-of select="resourceViewDescription"/>
      </view>
      <xsl:if test="($view-date and not($picture)) or normalize-space(resourceRelType)">
        <related_work relation="depicts" identifier="{$numbers}" creator="{$work/displayCreator}" date="{$work/displayCreationDate}">
          <xsl:if test="$picture"><xsl:attribute name="relation">reproduces</xsl:attribute></xsl:if>
          <xsl:value-of select="$work/titleWrap/titleSet/title"/>
        </related_work>
      </xsl:if>
      <xsl:apply-templates select="resourceRelType" mode="note"/>
    </xsl:if>
  </xsl:template>

  <xsl:template match="resourceSource">
    <note><xsl:call-template name="labelled"><xsl:with-param name="label" select="'Source'"/></xsl:call-template></note>
  </xsl:template>
  <xsl:template match="resourceSource[contains(@kind, 'photographer')]">
    <agent role="{@kind}">
      <xsl:if test="$picture"><xsl:attribute name="role">repro_photographer</xsl:attribute></xsl:if>
      <xsl:value-of select="."/>
    </agent>
  </xsl:template>

  <xsl:template match="relatedWorkSet | linkRelatedResource">
    <xsl:variable name="label" select="labelRelatedWork | labelRelatedResource"/>
    <xsl:variable name="link" select="linkRelatedWork | self::linkRelatedResource/text()[normalize-space()]"/>
    <xsl:choose>
      <xsl:when test="@kind = 'part_of' or @kind = 'has_part'">
        <xsl:variable name="id" select="normalize-space(($link | locRelatedWork/@relWorkID)[normalize-space()][last()])"/>
        <xsl:element name="{@kind}">
          <xsl:value-of select="$label"/>
          <xsl:if test="$id and normalize-space($label)"><xsl:value-of select="concat(' (', $id, ')')"/></xsl:if>
          <xsl:if test="not(normalize-space($label))"><xsl:value-of select="$id"/></xsl:if>
        </xsl:element>
      </xsl:when>
      <xsl:otherwise>
        <related_work identifier="{locRelatedWork/@relWorkID | $link[not(contains(., '://'))]}" uri="{$link[contains(., '://')]}">
          <xsl:call-template name="relation"><xsl:with-param name="term" select="relatedWorkRelType | relatedResourceRelType"/></xsl:call-template>
          <xsl:value-of select="$label"/>
        </related_work>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
