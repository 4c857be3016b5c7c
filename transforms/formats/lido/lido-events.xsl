<?xml version="1.0" encoding="UTF-8"?>
<!-- LIDO's events: who, when and where. Part of lido.xsl. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">

  <xsl:variable name="events" select="$described/eventWrap/eventSet/event"/>
  <xsl:variable name="own-events" select="$events[not(@of = 'motif')]"/>
  <xsl:variable name="taken" select="$events[@kind = 'photography']"/>
  <xsl:variable name="produced" select="$own-events[@kind = 'production' or not(normalize-space(eventType))]"/>
  <xsl:variable name="copied" select="$events[@kind = 'printing' or (@kind = 'reproduction' and $picture)]"/>
  <xsl:variable name="made" select="$taken[$picture] | $produced | $copied | $own-events[@kind = 'design' or @kind = 'unspecified']"/>
  <xsl:variable name="taken-date" select="$taken/eventDate[normalize-space()][$picture or not($held and @year >= $digital-era)]"/>

  <xsl:template match="event[@kind = 'photography' or @kind = 'production' or @kind = 'design' or @kind = 'printing' or not(normalize-space(eventType))]">
    <xsl:choose>
      <xsl:when test="@of = 'motif'">
        <xsl:apply-templates select="eventActor" mode="object-creator"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:apply-templates select="eventActor" mode="maker"/>
        <xsl:apply-templates select="eventPlace"/>
      </xsl:otherwise>
    </xsl:choose>
    <xsl:apply-templates select="culture/term | periodName/term"/>
    <xsl:apply-templates select="eventDescriptionSet/descriptiveNoteValue" mode="note"/>
  </xsl:template>

  <xsl:template match="event[@kind = 'reproduction'][/*/@picture != '']">
    <xsl:for-each select="eventActor">
      <agent role="repro_photographer" role_term="{actorInRole/roleActor/term}"><xsl:call-template name="actor"/></agent>
    </xsl:for-each>
    <xsl:apply-templates select="eventDescriptionSet/descriptiveNoteValue" mode="note"/>
  </xsl:template>

  <xsl:template match="event[@kind = 'publication']">
    <xsl:for-each select="eventActor">
      <agent role="{actorInRole/roleActor/term}" default_role="publisher"><xsl:call-template name="actor"/></agent>
    </xsl:for-each>
    <xsl:if test="eventDate[normalize-space()] or eventPlace[normalize-space()]">
      <note><xsl:call-template name="event-line"/></note>
    </xsl:if>
  </xsl:template>

  <xsl:template match="event[@kind = 'collecting']">
    <xsl:for-each select="eventActor">
      <agent role="collector"><xsl:call-template name="actor"/></agent>
    </xsl:for-each>
    <note><xsl:call-template name="event-line"/></note>
  </xsl:template>

  <xsl:template match="event[@kind = 'depiction']">
    <xsl:for-each select="eventActor">
      <depicted role="depicted"><xsl:call-template name="actor"/></depicted>
    </xsl:for-each>
    <xsl:apply-templates select="eventPlace"/>
  </xsl:template>

  <!-- An event of no stated type only says that someone or somewhere has to do with the work. -->
  <xsl:template match="event[@kind = 'unspecified']">
    <xsl:for-each select="eventActor">
      <agent role="{actorInRole/roleActor/term}" default_role="other"><xsl:call-template name="actor"/></agent>
    </xsl:for-each>
    <xsl:apply-templates select="eventPlace"/>
    <xsl:apply-templates select="eventDescriptionSet/descriptiveNoteValue" mode="note"/>
  </xsl:template>

  <!-- These name donors, prices, stores and staff. -->
  <xsl:template match="event[@kind = 'acquisition' or @kind = 'digitisation' or @kind = 'housekeeping']">
    <admin_note><xsl:call-template name="event-line"/></admin_note>
  </xsl:template>

  <xsl:template match="event">
    <note><xsl:call-template name="event-line"/></note>
    <xsl:apply-templates select="culture/term | periodName/term"/>
  </xsl:template>

  <!-- lido.xsl makes these private notes. -->
  <xsl:template match="eventDescriptionSet[@kind = 'private']/descriptiveNoteValue" mode="note"/>

  <xsl:template name="event-line">
    <xsl:call-template name="labelled">
      <xsl:with-param name="label" select="eventType/term"/>
      <xsl:with-param name="values" select="
          ../displayEvent[. != current()/eventType/term]
        | eventName/appellationValue[. != current()/eventType/term]
        | eventActor/actorInRole/actor/nameActorSet[1]/appellationValue[1]
        | eventActor[not(actorInRole/actor/nameActorSet/appellationValue)]/displayActorInRole
        | eventDate/displayDate[1] | eventDate[not(displayDate)]/date/*
        | eventMaterialsTech/displayMaterialsTech | eventMaterialsTech[not(displayMaterialsTech)]//term
        | eventPlace/displayPlace[1] | eventPlace[not(displayPlace)]/place/namePlaceSet[1]/appellationValue[1]
        | eventDescriptionSet[@kind != 'private']/descriptiveNoteValue"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="eventActor" mode="maker">
    <xsl:variable name="kind">
      <xsl:choose>
        <xsl:when test="actorInRole/@kind != ''"><xsl:value-of select="actorInRole/@kind"/></xsl:when>
        <xsl:when test="../@kind = 'photography' and not(actorInRole/roleActor/term)">photographer</xsl:when>
      </xsl:choose>
    </xsl:variable>
    <xsl:choose>
      <xsl:when test="../@kind = 'printing' and not(string($kind))">
        <agent role="printer" role_term="{actorInRole/roleActor/term}"><xsl:call-template name="actor"/></agent>
      </xsl:when>
      <xsl:otherwise>
        <xsl:variable name="element">
          <xsl:call-template name="maker-element">
            <xsl:with-param name="picture" select="$picture"/>
            <xsl:with-param name="kind" select="$kind"/>
          </xsl:call-template>
        </xsl:variable>
        <xsl:element name="{$element}">
          <xsl:call-template name="maker-role">
            <xsl:with-param name="picture" select="$picture"/>
            <xsl:with-param name="kind" select="$kind"/>
            <xsl:with-param name="term" select="actorInRole/roleActor/term | actorInRole/roleActor[not(term)]/conceptID"/>
          </xsl:call-template>
          <xsl:call-template name="actor"/>
        </xsl:element>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="eventActor" mode="object-creator">
    <depicted role="object_creator" role_term="{actorInRole/roleActor/term}"><xsl:call-template name="actor"/></depicted>
  </xsl:template>
  <xsl:template match="eventActor[actorInRole/@kind != ''][not(ancestor::subjectEvent)]" mode="object-creator">
    <xsl:apply-templates select="." mode="maker"/>
  </xsl:template>

  <!-- The content of an agent or depicted element, from an eventActor or subjectActor. -->
  <xsl:template name="actor">
    <xsl:variable name="actor" select="actor | actorInRole/actor"/>
    <xsl:variable name="names" select="$actor/nameActorSet/appellationValue"/>
    <xsl:variable name="preferred" select="$names[contains(@pref, 'preferred') or contains(@pref, 'lido00169')]"/>
    <xsl:variable name="life" select="$actor/vitalDatesActor[not((. | *)[contains(@type, 'activ')] or earliestDate = 0)]"/>
    <xsl:attribute name="kind"><xsl:value-of select="$actor/@kind"/></xsl:attribute>
    <xsl:attribute name="born"><xsl:value-of select="$life/earliestDate"/></xsl:attribute>
    <xsl:attribute name="died"><xsl:value-of select="$life/latestDate[not(. >= 2090)]"/></xsl:attribute>
    <xsl:attribute name="uri"><xsl:value-of select="$actor/actorID[contains(., '://')]"/></xsl:attribute>
    <xsl:for-each select="$actor/actorID[not(contains(concat(@type, @source), 'ocal'))][1]">
      <xsl:attribute name="id"><xsl:value-of select="."/></xsl:attribute>
      <xsl:attribute name="authority"><xsl:value-of select="@source | @type[not(../@source)]"/></xsl:attribute>
    </xsl:for-each>
    <xsl:attribute name="comment">
      <xsl:call-template name="join">
        <xsl:with-param name="values" select="(actorInRole/attributionQualifierActor | actorInRole/extentActor)/descendant-or-self::*[not(* or self::conceptID)]"/>
      </xsl:call-template>
    </xsl:attribute>
    <xsl:value-of select="$preferred | $names[not($preferred)] | (displayActor | displayActorInRole)[not($names)]"/>
  </xsl:template>

  <xsl:template match="eventPlace | subjectPlace | repositoryLocation">
    <xsl:variable name="place" select="place | self::repositoryLocation"/>
    <xsl:variable name="names" select="$place/namePlaceSet/appellationValue"/>
    <xsl:variable name="preferred" select="$names[contains(@pref, 'preferred') or contains(@pref, 'lido00169')]"/>
    <xsl:variable name="point" select="normalize-space(translate($place/gml/Point/pos | $place/gml/Point/coordinates, ',', ' '))"/>
    <xsl:variable name="first" select="substring-before($point, ' ')"/>
    <xsl:variable name="second" select="substring-before(concat(substring-after($point, ' '), ' '), ' ')"/>
    <place uri="{$place/placeID[contains(., '://')]}" latitude="{$first}" longitude="{$second}">
      <xsl:if test="contains($place/gml/Point/@srsName, 'CRS84')">
        <xsl:attribute name="latitude"><xsl:value-of select="$second"/></xsl:attribute>
        <xsl:attribute name="longitude"><xsl:value-of select="$first"/></xsl:attribute>
      </xsl:if>
      <xsl:if test="self::eventPlace and ../@kind != 'depiction' and ($picture != 'photograph' or ../@kind = 'printing')">
        <xsl:attribute name="role"><xsl:value-of select="(../eventType/term | @type)[not(contains(., '://'))][last()]"/></xsl:attribute>
      </xsl:if>
      <xsl:call-template name="join">
        <xsl:with-param name="values" select="($preferred | $names[not($preferred)])[1] | $place[$names]//partOfPlace/namePlaceSet[1]/appellationValue[1] | displayPlace[not($names)][1]"/>
      </xsl:call-template>
    </place>
  </xsl:template>

  <!-- In order of preference: the first that can be read is used. -->
  <xsl:template name="motif-date">
    <xsl:variable name="shown" select="$described/objectRelationWrap/subjectWrap/subjectSet/subject/subjectDate"/>
    <xsl:apply-templates select="$taken-date | $view-date" mode="motif"/>
    <xsl:if test="not($taken-date or $view-date)">
      <xsl:apply-templates select="$produced/eventDate" mode="motif">
        <xsl:sort data-type="number" select="concat(@year[$picture], substring('9999', 1, 4 * not(@year[$picture])))"/>
      </xsl:apply-templates>
      <xsl:apply-templates select="$own-events[@kind = 'design']/eventDate" mode="motif"/>
      <xsl:apply-templates select="$shown[$picture = 'photograph']" mode="motif"/>
      <xsl:apply-templates select="$events[@kind = 'publication' or @kind = 'printing']/eventDate" mode="motif"/>
    </xsl:if>
    <xsl:for-each select="$shown[$picture != 'photograph']/displayDate">
      <subject><xsl:value-of select="."/></subject>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="*" mode="motif">
    <xsl:if test="normalize-space()"><motif_date><xsl:call-template name="lido-date"/></motif_date></xsl:if>
  </xsl:template>

  <xsl:template name="production-date">
    <xsl:variable name="dates" select="$produced[$picture]/eventDate"/>
    <xsl:for-each select="($copied/eventDate | $dates[$taken-date or $view-date or @year > $dates/@year])[normalize-space()]">
      <production_date><xsl:call-template name="lido-date"/></production_date>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="lido-date">
    <xsl:call-template name="date">
      <xsl:with-param name="display" select="displayDate[1]"/>
      <xsl:with-param name="earliest" select="date/earliestDate"/>
      <!-- LIDO gives an exact year as both ends. -->
      <xsl:with-param name="open-ended" select="not(normalize-space(displayDate))"/>
      <xsl:with-param name="latest" select="date/latestDate"/>
    </xsl:call-template>
  </xsl:template>
</xsl:stylesheet>
