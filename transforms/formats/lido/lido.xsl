<?xml version="1.0" encoding="UTF-8"?>
<!-- LIDO 1.0 and 1.1, as __init__.py readies it. docs/formats/lido.md has the crosswalk. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">
  <xsl:include href="cdwa-common.xsl"/>
  <xsl:include href="lido-copy.xsl"/>
  <xsl:include href="lido-events.xsl"/>
  <xsl:include href="lido-resources.xsl"/>

  <xsl:variable name="picture" select="string(/*/@picture)"/>
  <xsl:variable name="described" select="/*/descriptiveMetadata[@main]"/>
  <xsl:variable name="administered" select="/*/administrativeMetadata[@main]"/>
  <xsl:variable name="object" select="$described/objectIdentificationWrap"/>
  <xsl:variable name="repositories" select="$object/repositoryWrap/repositorySet"/>
  <xsl:variable name="current" select="$repositories[@kind = '']"/>
  <xsl:variable name="numbers" select="$current/workID[@kind = ''][normalize-space()][not(contains(., '://'))]"/>
  <xsl:variable name="held" select="$numbers or $current/repositoryName[normalize-space()]"/>
  <!-- A building that no institution holds has an address, where other works have a store. -->
  <xsl:variable name="site" select="$current[/*/@site != '' and not($held)]/repositoryLocation"/>
  <xsl:variable name="record" select="$administered/recordWrap"/>

  <xsl:template match="/*">
    <xsl:variable name="classes" select="$described/objectClassificationWrap"/>
    <xsl:variable name="relations" select="$described/objectRelationWrap"/>
    <record>
      <xsl:call-template name="key"/>
      <xsl:call-template name="institution"/>
      <xsl:call-template name="identifiers"/>
      <xsl:apply-templates select="$object/titleWrap/titleSet/appellationValue">
        <xsl:sort select="../@kind = 'alternative' or ../@kind = 'series' or contains(@pref, 'altern') or contains(@pref, 'lido00170')"/>
      </xsl:apply-templates>
      <xsl:apply-templates select="descriptiveMetadata[not(@main)]/objectIdentificationWrap/titleWrap/titleSet/appellationValue"/>
      <level><xsl:value-of select="$record/@kind"/></level>
      <level_term><xsl:value-of select="$record/recordType/term"/></level_term>
      <xsl:apply-templates select="$events | $site"/>
      <xsl:for-each select="$events/@unknown"><unknown_term list="event"><xsl:value-of select="."/></unknown_term></xsl:for-each>
      <xsl:apply-templates select="$object/objectDescriptionWrap/objectDescriptionSet/descriptiveNoteValue"/>
      <xsl:apply-templates select="$relations/subjectWrap/subjectSet"/>
      <xsl:apply-templates select="$classes/classificationWrap/classification"/>
      <xsl:call-template name="motif-date"/>
      <xsl:apply-templates select="$object/inscriptionsWrap/inscriptions | $repositories[@kind = 'former']"/>
      <xsl:apply-templates select="$object/displayStateEditionWrap/*[not(self::sourceStateEdition)]" mode="note"/>
      <xsl:call-template name="copy"/>
      <xsl:call-template name="rights"/>
      <xsl:for-each select="$events/eventDescriptionSet[@kind = 'private']/descriptiveNoteValue">
        <admin_note><xsl:value-of select="."/></admin_note>
      </xsl:for-each>
      <xsl:apply-templates select="$record/recordInfoSet/recordMetadataDate"/>
      <xsl:apply-templates select="$resources"/>
      <xsl:for-each select="$classes/objectWorkTypeWrap/objectWorkType/term">
        <work_type or_subject="true"><xsl:value-of select="."/></work_type>
      </xsl:for-each>
      <xsl:for-each select="$classes/objectWorkTypeWrap/objectWorkType[not(term)]">
        <work_type uri="{conceptID[contains(., '://')]}"/>
      </xsl:for-each>
      <!-- A photograph may be typed by what it shows ("Museum"), or only as "picture". -->
      <work_type><xsl:value-of select="@word"/></work_type>
      <work_type><xsl:value-of select="$picture"/></work_type>
      <xsl:variable name="types" select="$classes/objectWorkTypeWrap/objectWorkType/term"/>
      <work_type_term><xsl:value-of select="@word[count($types) = 1][. = $types]"/></work_type_term>
      <xsl:call-template name="landing-page"/>
      <language><xsl:value-of select="$described/@lang"/></language>
      <xsl:apply-templates select="$relations/relatedWorksWrap/relatedWorkSet"/>
    </record>
  </xsl:template>

  <!-- Some exports give every record the same lidoRecID. One that is not built from the
       recordID is therefore joined with it. -->
  <xsl:template name="key">
    <xsl:variable name="id" select="normalize-space(lidoRecID[normalize-space()])"/>
    <xsl:variable name="local" select="normalize-space(administrativeMetadata/recordWrap/recordID[normalize-space()])"/>
    <xsl:attribute name="key">
      <xsl:value-of select="$id"/>
      <xsl:if test="not(contains($id, $local))">
        <xsl:if test="$id">/</xsl:if>
        <xsl:value-of select="$local"/>
      </xsl:if>
    </xsl:attribute>
  </xsl:template>

  <xsl:template name="institution">
    <xsl:variable name="sources" select="$record/recordSource[legalBodyName/appellationValue]"/>
    <xsl:variable name="providers" select="$sources[contains(@type, 'dataProvider')]"/>
    <institution>
      <xsl:value-of select="($current/repositoryName | $providers | $sources[not($providers)])/legalBodyName/appellationValue"/>
    </institution>
  </xsl:template>

  <xsl:template name="identifiers">
    <xsl:for-each select="$numbers | $record/recordID[not($numbers)]">
      <xsl:sort select="not(contains(@type, 'nventa') or contains(@type, 'nventory') or contains(@type, 'ccession'))"/>
      <identifier><xsl:value-of select="."/></identifier>
    </xsl:for-each>
    <xsl:for-each select="lidoRecID | objectPublishedID | $repositories[@kind != 'storage']/workID[@kind != 'location'] | $record/recordID">
      <other_identifier><xsl:value-of select="."/></other_identifier>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="titleSet/appellationValue">
    <title language="{ancestor-or-self::*[@lang][1]/@lang}">
      <xsl:attribute name="type">
        <xsl:choose>
          <xsl:when test="../@kind = 'series' or contains(@pref, 'altern') or contains(@pref, 'lido00170')">alternative</xsl:when>
          <xsl:otherwise><xsl:value-of select="../@kind"/></xsl:otherwise>
        </xsl:choose>
      </xsl:attribute>
      <xsl:value-of select="."/>
    </title>
  </xsl:template>

  <xsl:template match="objectDescriptionSet/descriptiveNoteValue">
    <description><xsl:value-of select="."/></description>
  </xsl:template>
  <xsl:template match="objectDescriptionSet[@kind = 'note']/descriptiveNoteValue" priority="1">
    <note><xsl:value-of select="."/></note>
  </xsl:template>
  <xsl:template match="objectDescriptionSet[@kind = 'private']/descriptiveNoteValue" priority="1">
    <admin_note><xsl:value-of select="."/></admin_note>
  </xsl:template>
  <xsl:template match="objectDescriptionSet[@kind = 'condition']/descriptiveNoteValue" priority="1"/>

  <xsl:template match="subjectSet">
    <xsl:variable name="indexed" select="subject/*[normalize-space()]"/>
    <xsl:apply-templates select="subject/subjectConcept/term | subject/subjectConcept/notation"/>
    <xsl:apply-templates select="subject/subjectActor | subject/subjectPlace"/>
    <xsl:for-each select="displaySubject[not($indexed[self::subjectConcept/term or self::subjectActor])]">
      <subject><xsl:value-of select="."/></subject>
    </xsl:for-each>
    <xsl:for-each select="subject/subjectEvent">
      <subject><xsl:value-of select="event/eventName/appellationValue | displayEvent[not(../event/eventActor)]"/></subject>
      <xsl:apply-templates select="event[@kind = 'production' or @kind = 'design']/eventActor" mode="object-creator"/>
    </xsl:for-each>
    <xsl:for-each select="subject/subjectObject">
      <related_work relation="depicts"><xsl:call-template name="other-work"/></related_work>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="subjectConcept/term | culture/term | periodName/term">
    <xsl:variable name="id" select="../conceptID[contains(., '://')][1]"/>
    <subject scheme="{($id | ../conceptID[not($id)])/@source}" uri="{$id}" language="{@lang}">
      <xsl:value-of select="."/>
    </subject>
  </xsl:template>

  <!-- Some systems put a notation in a term. -->
  <xsl:template match="subject[@kind = 'coded']/subjectConcept/term[translate(substring(., 1, 2), '0123456789', '') = '']" priority="2">
    <classification scheme="{../../@type}"><xsl:value-of select="."/></classification>
  </xsl:template>

  <xsl:template match="notation">
    <classification>
      <xsl:if test="@scheme = 'Iconclass' or contains(../conceptID, 'iconclass')"><xsl:attribute name="scheme">Iconclass</xsl:attribute></xsl:if>
      <xsl:value-of select="."/>
    </classification>
  </xsl:template>

  <xsl:template match="subjectActor">
    <depicted role="depicted"><xsl:call-template name="actor"/></depicted>
  </xsl:template>

  <xsl:template match="classification">
    <xsl:for-each select="notation | term[not(../notation)] | conceptID[../@kind = 'coded'][not(contains(., '://'))]">
      <classification scheme="{(../conceptID/@source | ../@type | @label)[not(contains(., '://'))]}">
        <xsl:value-of select="."/>
      </classification>
    </xsl:for-each>
  </xsl:template>
  <xsl:template match="classification[@kind = 'collection']">
    <part_of><xsl:value-of select="term"/></part_of>
  </xsl:template>
  <xsl:template match="classification[@kind = 'media' or @kind = 'colour']"/>
  <xsl:template match="classification[@kind = 'language']">
    <language of="resource"><xsl:value-of select="term"/></language>
  </xsl:template>

  <xsl:template match="inscriptions">
    <note>
      <xsl:call-template name="labelled">
        <xsl:with-param name="label" select="@type"/>
        <xsl:with-param name="values" select="(inscriptionTranscription | inscriptionDescription/descriptiveNoteValue)[normalize-space() != '-']"/>
      </xsl:call-template>
    </note>
  </xsl:template>

  <xsl:template match="repositorySet">
    <note><xsl:value-of select="repositoryName/legalBodyName/appellationValue"/></note>
  </xsl:template>

  <xsl:template match="recordMetadataDate">
    <xsl:if test="not(contains(../@type, 'lido00470'))"><cataloguing date="{translate(., '&quot;', '')}"/></xsl:if>
  </xsl:template>

  <xsl:template name="landing-page">
    <xsl:variable name="links" select="$record/recordInfoSet/recordInfoLink[normalize-space()]"/>
    <xsl:variable name="pages" select="$links[not(contains(@formatResource, 'xml') or contains(@formatResource, 'json'))]"/>
    <xsl:variable name="published" select="objectPublishedID[starts-with(normalize-space(), 'http')]"/>
    <landing_page><xsl:value-of select="$pages | $published[not($pages)] | $links[not($pages or $published)]"/></landing_page>
  </xsl:template>

  <xsl:template match="relatedWorkSet">
    <xsl:for-each select="relatedWork | self::*[not(relatedWork)]">
      <xsl:variable name="set" select="ancestor-or-self::relatedWorkSet"/>
      <related_work>
        <xsl:for-each select="$set">
          <xsl:call-template name="relation"><xsl:with-param name="term" select="relatedWorkRelType/term"/></xsl:call-template>
        </xsl:for-each>
        <xsl:call-template name="other-work"/>
      </related_work>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="relatedWorkSet[@kind = 'literature']">
    <note>
      <xsl:call-template name="labelled">
        <xsl:with-param name="label" select="relatedWorkRelType/term"/>
        <xsl:with-param name="values" select="(displayRelatedWork | relatedWork/displayObject | relatedWork/object/objectNote[not(@type = 'type')])[1]"/>
      </xsl:call-template>
    </note>
  </xsl:template>

  <!-- A whole is named both by its title and by its number, as either may be what finds it. -->
  <xsl:template match="relatedWorkSet[@kind = 'part_of' or @kind = 'has_part']">
    <xsl:variable name="id" select="normalize-space(relatedWork/object/objectID[normalize-space()][last()])"/>
    <xsl:variable name="name" select="normalize-space((relatedWork/displayObject[. != $id] | relatedWork/object/objectNote[not(@type = 'type' or @type = 'objectWorkType')] | displayRelatedWork[not($id or ../relatedWork/displayObject)])[1])"/>
    <xsl:element name="{@kind}">
      <xsl:choose>
        <xsl:when test="$name and $id"><xsl:value-of select="concat($name, ' (', $id, ')')"/></xsl:when>
        <xsl:when test="$name or $id"><xsl:value-of select="concat($name, $id)"/></xsl:when>
        <xsl:otherwise><xsl:value-of select="relatedWork/object/objectWebResource"/></xsl:otherwise>
      </xsl:choose>
    </xsl:element>
  </xsl:template>

  <xsl:template name="other-work">
    <xsl:attribute name="identifier"><xsl:value-of select="object/objectID[not(contains(., '://'))]"/></xsl:attribute>
    <xsl:attribute name="uri"><xsl:value-of select="object/objectWebResource | object/objectID[contains(., '://')]"/></xsl:attribute>
    <xsl:value-of select="displayObject[not(. = ../object/objectID)] | object/objectNote[not(@type = 'type')] | (. | ..)/displayRelatedWork"/>
  </xsl:template>
</xsl:stylesheet>
