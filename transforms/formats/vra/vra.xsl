<?xml version="1.0" encoding="UTF-8"?>
<!-- VRA Core 4, as __init__.py readies it. docs/formats/vra.md has the crosswalk. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:str="http://exslt.org/strings" exclude-result-prefixes="str"
                xmlns="urn:lysbord:foto:1">
  <xsl:include href="cdwa-common.xsl"/>
  <xsl:include href="vra-agents.xsl"/>
  <xsl:include href="vra-dates.xsl"/>
  <xsl:include href="vra-relations.xsl"/>

  <xsl:variable name="sets" select="' agentSet culturalContextSet dateSet descriptionSet inscriptionSet
      locationSet materialSet measurementsSet relationSet rightsSet sourceSet stateEditionSet
      stylePeriodSet subjectSet techniqueSet textrefSet titleSet worktypeSet work image '"/>

  <xsl:template match="/">
    <records><xsl:apply-templates select="//work | //image | //collection"/></records>
  </xsl:template>

  <xsl:template match="work | image | collection">
    <xsl:variable name="number"><xsl:apply-templates select="." mode="number"/></xsl:variable>
    <!-- VRA's own examples give the museum as the first of a repository's geographic names. -->
    <xsl:variable name="holders" select="
      locationSet/location[@type = 'repository']/name
        [@type = 'corporate' or @extent = 'organization'
         or (position() = 1 and @type = 'geographic' and not(@extent or @vocab = 'TGN') and ../name/@vocab = 'TGN')]"/>
    <!-- The works that an image shows, whichever of the two says so. -->
    <xsl:variable name="image-of" select="self::image/relationSet/relation[@type = 'imageOf']"/>
    <xsl:variable name="shown" select="
      (key('id', $image-of/relid) | key('refid', $image-of[not(relid)]/@refid)
       | key('imaged-as', self::image/@id) | key('imaged-as-refid', self::image/@refid))[not(self::image)]"/>
    <xsl:variable name="original" select="$shown[self::work][@picture != ''][1]"/>
    <record>
      <xsl:call-template name="key"/>
      <institution><xsl:value-of select="$holders[normalize-space()]"/></institution>
      <identifier><xsl:value-of select="$number"/></identifier>
      <xsl:for-each select="@id | locationSet/location[not(@type = 'other')]/refid[@kind != 'location']">
        <other_identifier><xsl:value-of select="."/></other_identifier>
      </xsl:for-each>
      <xsl:call-template name="titles"><xsl:with-param name="shown" select="$shown"/></xsl:call-template>
      <level><xsl:value-of select="local-name(self::collection)"/><xsl:if test="not(self::collection)">item</xsl:if></level>
      <level_term><xsl:value-of select="local-name()"/></level_term>
      <xsl:apply-templates select="agentSet"><xsl:with-param name="repro" select="$original"/></xsl:apply-templates>
      <xsl:apply-templates select="$shown/agentSet" mode="makers"/>
      <xsl:apply-templates select="descriptionSet | subjectSet | stylePeriodSet | culturalContextSet"/>
      <xsl:call-template name="motif-date"><xsl:with-param name="original" select="$original"/></xsl:call-template>
      <xsl:apply-templates select="dateSet/date[not(contains('creation view inclusive bulk', @type))]
          [../date[@type = 'creation'] or not(contains('design publication commission', @type))]"/>
      <xsl:apply-templates select="locationSet/location | $shown/locationSet/location[@type = 'site']"/>
      <xsl:apply-templates select="inscriptionSet | stateEditionSet | textrefSet | sourceSet"/>
      <xsl:apply-templates select="*[not(self::locationSet or self::dateSet or self::rightsSet)]/notes" mode="note"/>
      <xsl:call-template name="copy">
        <xsl:with-param name="original" select="$original"/>
        <xsl:with-param name="holders" select="$holders"/>
      </xsl:call-template>
      <!-- What restricts a picture restricts its copies, which may have rights of their own too. -->
      <xsl:apply-templates select="rightsSet | $original/rightsSet[not(rights/@type = 'publicDomain' or contains(., 'omain'))]"/>
      <admin_note><xsl:value-of select="locationSet/notes"/></admin_note>
      <xsl:apply-templates select="@href"/>
      <xsl:apply-templates select="worktypeSet"/>
      <work_type><xsl:value-of select="@picture"/></work_type>
      <work_type><xsl:value-of select="$original/@picture"/></work_type>
      <xsl:apply-templates select="self::image/titleSet/title[@type = 'generalView' or @type = 'partialView'][1]" mode="view"/>
      <xsl:call-template name="relations"><xsl:with-param name="shown" select="$shown"/></xsl:call-template>
      <xsl:for-each select="*[normalize-space()][not(contains($sets, concat(' ', name(), ' ')))]">
        <unmapped name="{name()}"><xsl:value-of select="."/></unmapped>
      </xsl:for-each>
    </record>
  </xsl:template>

  <!-- A refid is a number in one table of a database, so a work and an image can share it. -->
  <xsl:template name="key">
    <xsl:choose>
      <xsl:when test="normalize-space(@id)"><xsl:attribute name="key"><xsl:value-of select="@id"/></xsl:attribute></xsl:when>
      <xsl:when test="normalize-space(@refid)">
        <xsl:attribute name="key"><xsl:value-of select="concat(local-name(), '-', normalize-space(@refid))"/></xsl:attribute>
      </xsl:when>
      <xsl:when test="position() > 1 and not(normalize-space())">
        <xsl:attribute name="part_key"><xsl:value-of select="concat(local-name(), '-', position())"/></xsl:attribute>
      </xsl:when>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="@href"><link><xsl:value-of select="."/></link></xsl:template>
  <xsl:template match="image/@href[not(contains(., ':') or contains(., '.htm'))][contains(., '.')]">
    <image><xsl:value-of select="."/></image>
  </xsl:template>

  <xsl:template match="*" mode="number">
    <xsl:variable name="numbers" select="locationSet/location[not(starts-with(@type, 'former'))]/refid[@kind = ''][@type = 'accession' or not(../@type = 'other')][normalize-space()]"/>
    <xsl:variable name="accession" select="$numbers[@type = 'accession']"/>
    <xsl:choose>
      <xsl:when test="$accession"><xsl:value-of select="$accession"/></xsl:when>
      <xsl:when test="normalize-space(@id)"><xsl:value-of select="@id"/></xsl:when>
      <xsl:when test="normalize-space(@refid)"><xsl:value-of select="@refid"/></xsl:when>
      <xsl:otherwise><xsl:value-of select="$numbers"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template name="titles">
    <xsl:param name="shown"/>
    <xsl:variable name="titles" select="titleSet/title[normalize-space()]"/>
    <xsl:for-each select="$titles | titleSet/display[not($titles)]">
      <xsl:sort select="not(@pref = 'true')"/>
      <title language="{@lang}" type="{@kind[. = 'original' or . = 'constructed']}">
        <xsl:if test="position() > 1 and not(@pref = 'true')"><xsl:attribute name="type">alternative</xsl:attribute></xsl:if>
        <xsl:value-of select="."/>
      </title>
    </xsl:for-each>
    <!-- "Detail of the door" is found by the name of the building too. -->
    <xsl:for-each select="$shown">
      <title type="alternative"><xsl:apply-templates select="." mode="title"/></title>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="*" mode="title">
    <xsl:variable name="preferred" select="titleSet/title[@pref = 'true'][normalize-space()]"/>
    <xsl:value-of select="$preferred | titleSet[not($preferred)]/*[not(self::notes)][normalize-space()]"/>
  </xsl:template>

  <xsl:template match="*" mode="view">
    <view type="general view">
      <xsl:if test="@type = 'partialView'"><xsl:attribute name="type">partial view</xsl:attribute></xsl:if>
      <xsl:value-of select="."/>
    </view>
  </xsl:template>

  <xsl:template name="authority">
    <xsl:attribute name="uri"><xsl:value-of select="@href[contains(., '://')]"/></xsl:attribute>
    <xsl:attribute name="id"><xsl:value-of select="@refid"/></xsl:attribute>
    <xsl:attribute name="authority"><xsl:value-of select="@vocab"/></xsl:attribute>
  </xsl:template>

  <xsl:template match="descriptionSet">
    <xsl:for-each select="description | display[not(../description[normalize-space()])]">
      <description><xsl:value-of select="."/></description>
    </xsl:for-each>
  </xsl:template>

  <!-- The display form of subjects often holds more than was indexed. -->
  <xsl:template match="subjectSet | stylePeriodSet | culturalContextSet">
    <xsl:variable name="terms" select="subject/term | stylePeriod | culturalContext"/>
    <xsl:apply-templates select="$terms" mode="term"/>
    <xsl:for-each select="str:tokenize(string(display), ';')">
      <xsl:if test="not($terms[normalize-space() = normalize-space(current())])"><subject><xsl:value-of select="."/></subject></xsl:if>
    </xsl:for-each>
  </xsl:template>
  <xsl:template match="*" mode="term">
    <subject scheme="{@vocab}" language="{@lang}"><xsl:call-template name="authority"/><xsl:value-of select="."/></subject>
  </xsl:template>
  <xsl:template match="term[@type = 'personalName' or @type = 'familyName' or @type = 'corporateName']" mode="term">
    <depicted role="depicted">
      <xsl:if test="@type = 'corporateName'"><xsl:attribute name="kind">organisation</xsl:attribute></xsl:if>
      <xsl:call-template name="authority"/>
      <xsl:value-of select="."/>
    </depicted>
  </xsl:template>
  <xsl:template match="term[@type = 'geographicPlace']" mode="term">
    <place><xsl:call-template name="authority"/><xsl:value-of select="."/></place>
  </xsl:template>

  <xsl:template match="location"/>
  <xsl:template match="location[@type = 'site' or @type = 'creation' or @type = 'discovery' or @type = 'formerSite' or @type = 'publication']">
    <xsl:variable name="names" select="name[normalize-space()][not(@extent = 'continent')]"/>
    <place role="{@type[not(. = 'site' or (. = 'creation' and (../../self::image or ../../@picture = 'photograph')))]}">
      <xsl:for-each select="$names[1]"><xsl:call-template name="authority"/></xsl:for-each>
      <xsl:call-template name="join">
        <xsl:with-param name="values" select="$names | ../display[not($names)][count(../location) = 1]"/>
      </xsl:call-template>
    </place>
  </xsl:template>
  <xsl:template match="location[@type = 'owner']">
    <agent role="owner"><xsl:value-of select="name"/></agent>
  </xsl:template>
  <xsl:template match="location[@type = 'formerOwner' or @type = 'formerRepository' or @type = 'exhibition' or @type = 'installation' or @type = 'performance' or @type = 'intended']">
    <note>
      <xsl:call-template name="labelled">
        <xsl:with-param name="label" select="@type"/>
        <xsl:with-param name="values" select="name"/>
      </xsl:call-template>
    </note>
  </xsl:template>

  <xsl:template match="inscriptionSet | stateEditionSet | textrefSet | sourceSet">
    <xsl:variable name="label" select="substring('Source', 1, 6 * count(self::sourceSet))"/>
    <xsl:for-each select="display[normalize-space()] | *[not(self::notes)][not(normalize-space(../display))]">
      <note>
        <xsl:call-template name="labelled">
          <xsl:with-param name="label" select="$label"/>
          <xsl:with-param name="values" select="descendant-or-self::*[not(*)]"/>
        </xsl:call-template>
      </note>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="sourceSet[source/name/@type = 'donor']">
    <admin_note><xsl:call-template name="join"><xsl:with-param name="values" select="display | source/*"/></xsl:call-template></admin_note>
  </xsl:template>

  <xsl:template name="copy">
    <xsl:param name="original"/>
    <xsl:param name="holders"/>
    <xsl:variable name="sizes" select="measurementsSet/measurements[normalize-space()]"/>
    <xsl:variable name="technical" select="$sizes[contains(' fileSize bitDepth bit-depth resolution scale duration runningTime ', concat(' ', @type, ' '))]"/>
    <xsl:variable name="height" select="$sizes[@type = 'height'][1]"/>
    <xsl:variable name="width" select="$sizes[@type = 'width'][@unit = $height/@unit][1]"/>
    <xsl:variable name="materials" select="materialSet/material[normalize-space()]"/>
    <xsl:variable name="techniques" select="techniqueSet/technique[normalize-space()]"/>
    <copy>
      <xsl:for-each select="dateSet[parent::image or (../@picture != '' and date[@type = 'view'])]">
        <production_date><xsl:call-template name="creation-date"/></production_date>
      </xsl:for-each>
      <count><xsl:value-of select="$sizes[@type = 'count']"/></count>
      <xsl:for-each select="$techniques | techniqueSet/display[not($techniques)]"><technique><xsl:value-of select="."/></technique></xsl:for-each>
      <xsl:for-each select="$materials[@type = 'support']"><support><xsl:value-of select="."/></support></xsl:for-each>
      <xsl:for-each select="$materials[not(@type = 'support')] | materialSet/display[not($materials)]">
        <material packed="true"><xsl:value-of select="."/></material>
      </xsl:for-each>
      <copy_of><xsl:apply-templates select="$original" mode="number"/></copy_of>
      <xsl:for-each select="$technical[not(normalize-space(../display))]">
        <technical_note><xsl:value-of select="concat(., ' ', @unit)"/></technical_note>
      </xsl:for-each>
      <dimensions height="{$height[$width]}" width="{$width}" unit="{$width/@unit}">
        <xsl:value-of select="measurementsSet/display"/>
        <xsl:for-each select="$sizes[not(@type = 'count')][count(. | $technical) > count($technical)][not(normalize-space(../display))]">
          <xsl:if test="position() > 1">, </xsl:if>
          <xsl:value-of select="concat(@type, ' ', ., ' ', @unit)"/>
        </xsl:for-each>
      </dimensions>
      <location>
        <xsl:call-template name="join">
          <xsl:with-param name="values" select="
              locationSet/location/refid[@kind = 'location' or (../@type = 'other' and not(@type = 'accession'))]
            | locationSet/location[@type = 'repository' or @type = 'other' or not(@type)]/name[not(. = $holders or @extent = 'continent')]
            | locationSet[not(location/name[normalize-space()] or location/@type = 'site')]/display"/>
        </xsl:call-template>
      </location>
    </copy>
  </xsl:template>

  <xsl:template match="rightsSet">
    <xsl:for-each select="rights">
      <rights holder="{rightsHolder}" uri="{(@href | */@href)[1]}">
        <xsl:value-of select="text"/>
        <xsl:if test="not(normalize-space(text) or normalize-space(../display))"><xsl:apply-templates select="@type" mode="status"/></xsl:if>
      </rights>
    </xsl:for-each>
    <xsl:for-each select="display | notes">
      <rights uri="{(../rights/@href | ../rights/*/@href)[1]}"><xsl:apply-templates select="." mode="status"/></rights>
    </xsl:for-each>
  </xsl:template>
  <xsl:template match="* | @*" mode="status"><xsl:value-of select="."/></xsl:template>
  <xsl:template match="*[. = 'publicDomain'] | @*[. = 'publicDomain']" mode="status">public domain</xsl:template>
  <xsl:template match="@*[. = 'other']" mode="status"/>

  <xsl:template match="worktypeSet">
    <xsl:for-each select="worktype | display[not(../worktype[normalize-space()])]">
      <work_type packed="true"><xsl:value-of select="."/></work_type>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
