<?xml version="1.0" encoding="UTF-8"?>
<!--
  xDams: EAD whose @encodinganalog names a field of ICCD's scheda F. See docs/formats/xdams.md.
  What has no such name is read as plain EAD. An album's pictures are already units of their own.

  A value's qualifiers are its child elements, so most templates read the element's own text.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">

  <xsl:import href="ead.xsl"/>

  <xsl:variable name="language" select="'it'"/>

  <!-- EAD3, as ICCD exports it, has the own text in <part>. -->
  <xsl:template match="*" mode="own">
    <xsl:variable name="text">
      <xsl:for-each select="text() | lb">
        <xsl:value-of select="."/>
        <xsl:if test="self::lb or following-sibling::*"><xsl:text> </xsl:text></xsl:if>
      </xsl:for-each>
      <xsl:call-template name="join"><xsl:with-param name="values" select="part"/></xsl:call-template>
    </xsl:variable>
    <xsl:value-of select="normalize-space($text)"/>
  </xsl:template>

  <xsl:template match="repository" mode="holder">
    <xsl:variable name="own"><xsl:apply-templates select="." mode="own"/></xsl:variable>
    <xsl:if test="not(*/@encodinganalog = 'UBFP')">
      <xsl:value-of select="$own"/>
      <xsl:if test="$own = ''"><xsl:apply-templates select="corpname[1]" mode="own"/></xsl:if>
    </xsl:if>
  </xsl:template>

  <!-- 1. Identifier: the inventory number, else the hierarchical code, else the database's. -->

  <xsl:template name="identifiers">
    <xsl:variable name="numbers" select="originalsloc[@encodinganalog = 'INVN']//num[normalize-space()]"/>
    <xsl:variable name="ends" select="$numbers[@type = 'from' or @type = 'to']"/>
    <xsl:for-each select="$numbers[not($ends)]">
      <identifier><xsl:value-of select="."/></identifier>
    </xsl:for-each>
    <identifier><xsl:value-of select="did/physdesc[@encodinganalog]/@altrender"/></identifier>
    <identifier><xsl:value-of select="@picture"/></identifier>
    <xsl:apply-templates select="did/unitid" mode="number"/>
    <identifier>
      <xsl:call-template name="join">
        <xsl:with-param name="values" select="$ends"/>
        <xsl:with-param name="separator" select="' – '"/>
      </xsl:call-template>
    </identifier>
    <identifier><xsl:value-of select="@id[. = ../@key or . = ../@part_key]"/></identifier>
    <other_identifier><xsl:value-of select="did/unitid[@encodinganalog = 'ACC']/@identifier"/></other_identifier>
  </xsl:template>

  <xsl:template match="unitid[@encodinganalog = 'ACC']" mode="number">
    <identifier><xsl:apply-templates select="." mode="own"/></identifier>
    <title type="alternative"><xsl:value-of select="abbr"/></title>
  </xsl:template>

  <xsl:template match="originalsloc[@encodinganalog = 'INVN']"/>

  <!-- 2. Title: the title proper comes before the supplied one. -->

  <xsl:template match="unittitle[@encodinganalog = 'SGLA' or title]" mode="title">
    <xsl:for-each select="title[not(@type = 'altra denominazione')]">
      <xsl:if test="normalize-space() != 'Titolo non definito'">
        <title type="original"><xsl:apply-templates select="." mode="own"/></title>
      </xsl:if>
    </xsl:for-each>
    <title type="constructed"><xsl:apply-templates select="." mode="own"/></title>
    <xsl:for-each select="title[@type = 'altra denominazione']">
      <title type="alternative"><xsl:apply-templates select="." mode="own"/></title>
    </xsl:for-each>
    <xsl:for-each select="(emph | title/emph)[normalize-space()]">
      <note>Specifiche del titolo: <xsl:value-of select="."/></note>
    </xsl:for-each>
  </xsl:template>

  <!-- 3. Level. The forms for the upper levels may leave @level empty. -->

  <xsl:template name="level">
    <xsl:variable name="form" select="normalize-space(did/materialspec[@encodinganalog = 'OGTS'])"/>
    <level>
      <xsl:choose>
        <xsl:when test="@level = 'item'">item</xsl:when>
        <xsl:when test="@level = 'fonds' or @level = 'collection'">collection</xsl:when>
        <xsl:when test="normalize-space(@level)">series</xsl:when>
        <xsl:when test="$form = 'singola foto'">item</xsl:when>
        <xsl:when test="$form = 'fondo' or $form = 'raccolta' or not($form or @parent_key)">
          <xsl:text>collection</xsl:text>
        </xsl:when>
        <xsl:otherwise>series</xsl:otherwise>
      </xsl:choose>
    </level>
    <level_term>
      <xsl:value-of select="$form"/>
      <xsl:if test="not($form)"><xsl:apply-templates select="." mode="level-term"/></xsl:if>
    </level_term>
  </xsl:template>

  <!-- 5. Agents: AUF took the photograph; PDF published, commissioned or collected it. -->

  <xsl:template match="*[starts-with(@encodinganalog, 'AU')]" mode="originator">
    <agent role="photographer" role_term="{@role | @relator}">
      <xsl:call-template name="responsible"/>
    </agent>
  </xsl:template>

  <xsl:template match="*[starts-with(@encodinganalog, 'PDF')]" mode="originator">
    <agent role="{@role | @relator}" default_role="other">
      <xsl:call-template name="responsible"/>
    </agent>
  </xsl:template>

  <xsl:template name="responsible">
    <xsl:attribute name="comment">
      <xsl:call-template name="join"><xsl:with-param name="values" select="emph"/></xsl:call-template>
    </xsl:attribute>
    <xsl:call-template name="name"/>
  </xsl:template>

  <xsl:template match="persname[emph] | corpname[emph] | famname[emph]" mode="term">
    <xsl:apply-templates select="." mode="own"/>
  </xsl:template>

  <!-- 6. Description. On an item, <scopecontent> is the inscription. -->

  <xsl:template match="physdesc">
    <xsl:for-each select="subject">
      <description><xsl:apply-templates mode="text"/></description>
    </xsl:for-each>
    <view type="{physfacet[@type = 'inquadratura']}"/>
    <xsl:apply-templates select="extptr"/>
  </xsl:template>

  <!-- 7, 8. Depicted and subjects: SGTI names what the picture shows, at every level. -->

  <xsl:template match="controlaccess/persname | controlaccess/corpname | controlaccess/famname">
    <depicted><xsl:call-template name="name"/></depicted>
  </xsl:template>

  <xsl:template match="controlaccess/name[part/@encodinganalog = 'CTG']">
    <xsl:for-each select="part"><subject><xsl:value-of select="."/></subject></xsl:for-each>
  </xsl:template>

  <!-- 10. Motif date: that of the shot where the record has one, else the object's. -->

  <xsl:template name="dates">
    <xsl:for-each select="did/unittitle/date[@encodinganalog = 'LRD']">
      <motif_date><xsl:apply-templates select="." mode="date"/></motif_date>
    </xsl:for-each>
    <xsl:for-each select="did/unitdate | did/unitdatestructured">
      <motif_date><xsl:apply-templates select="." mode="date"/></motif_date>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="production-date">
    <xsl:for-each select="did[unittitle/date[@encodinganalog = 'LRD'][normalize-space()]]
                          /*[self::unitdate or self::unitdatestructured][1]">
      <production_date><xsl:apply-templates select="." mode="date"/></production_date>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="unitdatestructured[dateset/datesingle]" mode="date">
    <xsl:value-of select="dateset/datesingle"/>
  </xsl:template>

  <xsl:template match="unitdate" mode="date">
    <xsl:variable name="own"><xsl:apply-templates select="." mode="own"/></xsl:variable>
    <xsl:attribute name="normal"><xsl:apply-templates select="@normal" mode="unpadded"/></xsl:attribute>
    <xsl:choose>
      <!-- The grounds for a date have no year in them; ICCD's export has the date itself there. -->
      <xsl:when test="$own = '' and translate(emph, '0123456789', '') != emph">
        <xsl:value-of select="emph"/>
      </xsl:when>
      <xsl:otherwise>
        <xsl:attribute name="comment"><xsl:value-of select="emph"/></xsl:attribute>
        <xsl:value-of select="$own"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- YYYYMMDD-YYYYMMDD, padded out to whole years or months, as an ISO interval. -->
  <xsl:template match="@normal" mode="unpadded">
    <xsl:variable name="from" select="substring-before(normalize-space(), '-')"/>
    <xsl:variable name="to" select="substring-after(normalize-space(), '-')"/>
    <xsl:variable name="length">
      <xsl:choose>
        <xsl:when test="substring($from, 5) = '0101' and substring($to, 5) = '1231'">4</xsl:when>
        <xsl:when test="substring($from, 7) = '01' and (substring($to, 7) = '31'
            or contains('0228 0229 0430 0630 0930 1130', substring($to, 5)))">7</xsl:when>
        <xsl:otherwise>10</xsl:otherwise>
      </xsl:choose>
    </xsl:variable>
    <xsl:variable name="first" select="substring(concat(substring($from, 1, 4), '-',
        substring($from, 5, 2), '-', substring($from, 7)), 1, $length)"/>
    <xsl:variable name="last" select="substring(concat(substring($to, 1, 4), '-',
        substring($to, 5, 2), '-', substring($to, 7)), 1, $length)"/>
    <xsl:choose>
      <xsl:when test="string-length($from) != 8 or string-length($to) != 8">
        <xsl:value-of select="."/>
      </xsl:when>
      <xsl:when test="$first = $last"><xsl:value-of select="$first"/></xsl:when>
      <xsl:otherwise><xsl:value-of select="concat($first, '/', $last)"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- 11. Places. ICCD's export has region, province and municipality, in that order. -->

  <xsl:template match="unittitle">
    <xsl:choose>
      <xsl:when test="geogname[string-length(@encodinganalog) = 4]">
        <place>
          <xsl:for-each select="geogname[normalize-space()][not(. = following-sibling::geogname)]">
            <xsl:sort select="position()" data-type="number" order="descending"/>
            <xsl:if test="position() > 1">, </xsl:if>
            <xsl:apply-templates select="." mode="own"/>
          </xsl:for-each>
        </place>
      </xsl:when>
      <xsl:otherwise><xsl:apply-templates select="geogname"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- 12. Notes -->

  <xsl:template match="scopecontent[starts-with(@encodinganalog, 'IS')]">
    <xsl:if test="normalize-space()"><note>Iscrizioni: <xsl:apply-templates mode="text"/></note></xsl:if>
  </xsl:template>

  <xsl:template match="scopecontent[not(@encodinganalog) and ../@level = 'item']">
    <xsl:call-template name="note"/>
  </xsl:template>

  <xsl:template match="odd[@encodinganalog = 'STM']">
    <xsl:if test="normalize-space()">
      <note>Stemmi, marchi, timbri: <xsl:apply-templates mode="text"/></note>
    </xsl:if>
  </xsl:template>

  <xsl:template match="bibliography">
    <xsl:for-each select="(p | archref | bibref | extref | list/item)[normalize-space() or @href != '']">
      <note>
        <xsl:if test="ancestor::bibliography/@encodinganalog = 'MST'">Mostra: </xsl:if>
        <xsl:apply-templates select="." mode="citation"/>
      </note>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="p" mode="citation"><xsl:apply-templates mode="text"/></xsl:template>

  <xsl:template match="*" mode="citation">
    <xsl:call-template name="join"><xsl:with-param name="values" select=".//text()"/></xsl:call-template>
    <xsl:for-each select=".//@href[normalize-space()]"><xsl:value-of select="concat(' (', ., ')')"/></xsl:for-each>
  </xsl:template>

  <!-- 13-17. Copies: one for each physical description that is left in the unit. -->

  <xsl:template name="copies">
    <xsl:variable name="unit" select="."/>
    <xsl:variable name="blocks" select="(did/physdesc | did/physdescstructured)
        [@encodinganalog = 'MT' or @encodinganalog = 'FVC'][normalize-space() or extptr/@href != '']"/>
    <xsl:for-each select="$blocks | self::*[not($blocks)]">
      <copy>
        <xsl:if test="position() = 1">
          <xsl:for-each select="$unit"><xsl:call-template name="of-the-unit"/></xsl:for-each>
        </xsl:if>
        <xsl:apply-templates select="self::*[$blocks]" mode="copy"/>
      </copy>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="of-the-unit">
    <xsl:call-template name="production-date"/>
    <count>
      <xsl:value-of select="did/materialspec/*[@encodinganalog = 'QNTN' or @altrender = 'QNTN']"/>
    </count>
    <xsl:for-each select="did/physdesc[@label = 'container']">
      <count><xsl:value-of select="concat(extent, ' ', genreform)"/></count>
    </xsl:for-each>
    <xsl:call-template name="physical">
      <xsl:with-param name="statements" select="did/physdesc[not(@label = 'container'
          or @encodinganalog = 'MT' or @encodinganalog = 'FVC')]"/>
    </xsl:call-template>
    <condition>
      <xsl:call-template name="join">
        <xsl:with-param name="values" select="phystech"/>
        <xsl:with-param name="separator" select="'; '"/>
      </xsl:call-template>
    </condition>
    <xsl:call-template name="location"/>
  </xsl:template>

  <xsl:template match="*" mode="copy">
    <xsl:variable name="size" select="(dimensions[@encodinganalog = 'MIS'] | emph[@altrender = 'MIS'])
                                      [normalize-space()]"/>
    <xsl:variable name="format" select="dimensions[@encodinganalog = 'FRM'][normalize-space()]"/>
    <xsl:variable name="pixels" select="dimensions[@encodinganalog = 'FVCM'][normalize-space()]"/>
    <number><xsl:value-of select="@id"/></number>
    <count><xsl:value-of select="quantity"/></count>
    <colour><xsl:apply-templates select="physfacet[@encodinganalog = 'MTX']" mode="own"/></colour>
    <xsl:for-each select=".//genreform[@encodinganalog = 'MTC']">
      <technique><xsl:value-of select="."/></technique>
    </xsl:for-each>
    <xsl:if test="@encodinganalog = 'FVC'"><technique>fotografia virtuale</technique></xsl:if>
    <support><xsl:value-of select="genreform[@encodinganalog = 'FVM']"/></support>
    <technical_note>
      <xsl:call-template name="join">
        <xsl:with-param name="values" select="$format[$size] | *[@type = 'scatto' or contains(
            ' MTS FVCF FVCP FVCC FVCN ', concat(' ', @encodinganalog, ' '))]"/>
        <xsl:with-param name="separator" select="'; '"/>
      </xsl:call-template>
    </technical_note>
    <xsl:for-each select="$size | $format[not($size)]">
      <dimensions unit="{@unit}"><xsl:value-of select="."/></dimensions>
    </xsl:for-each>
    <xsl:if test="$pixels">
      <dimensions>
        <xsl:value-of select="concat($pixels, ' ', dimensions[@encodinganalog = 'FVCU']/@unit)"/>
      </dimensions>
    </xsl:if>
    <condition>
      <xsl:call-template name="join">
        <xsl:with-param name="values" select="physfacet[starts-with(@encodinganalog, 'STC')]"/>
        <xsl:with-param name="separator" select="'; '"/>
      </xsl:call-template>
    </condition>
  </xsl:template>

  <!-- 18. Rights. CDG names the owner, CPR the holder of the copyright. -->

  <xsl:template match="accessrestrict[legalstatus or accessrestrict]">
    <xsl:apply-templates select="legalstatus | accessrestrict"/>
    <rights><xsl:apply-templates select="p" mode="text"/></rights>
  </xsl:template>

  <xsl:template match="legalstatus">
    <xsl:if test="normalize-space()">
      <note>Condizione giuridica: <xsl:apply-templates mode="text"/></note>
    </xsl:if>
  </xsl:template>

  <!-- ICCD's export has the access profile in @altrender, and a bare flag as the text. -->
  <xsl:template match="accessrestrict[@altrender >= 1]">
    <xsl:if test="@altrender > 1"><rights restricted="yes" scope="record"/></xsl:if>
    <xsl:if test="translate(normalize-space(), '0123456789', '')"><xsl:apply-imports/></xsl:if>
  </xsl:template>

  <xsl:template match="userestrict[@encodinganalog = 'CPR']">
    <xsl:variable name="text"><xsl:apply-templates mode="text"/></xsl:variable>
    <xsl:if test="not(contains($text, '://'))"><rights holder="{normalize-space($text)}"/></xsl:if>
    <xsl:apply-imports/>
  </xsl:template>

  <!-- 19, 20. The cataloguer's notes; the officer responsible and the log of edits. -->

  <xsl:template match="processinfo">
    <xsl:for-each select="note | p[not(persname)]"><xsl:call-template name="admin-note"/></xsl:for-each>
    <xsl:for-each select="p/persname">
      <cataloguing date="{../date}"><xsl:apply-templates select="." mode="own"/></cataloguing>
    </xsl:for-each>
    <xsl:for-each select="list/item">
      <cataloguing date="{.//date}">
        <xsl:apply-templates select="persname[1] | self::*[not(persname)]" mode="own"/>
      </cataloguing>
    </xsl:for-each>
  </xsl:template>

  <!-- 21. Images -->

  <xsl:template match="extptr">
    <image copy="{../@id}"><xsl:value-of select="@href"/></image>
  </xsl:template>

  <!-- Work type: a photograph, of the kind that OGTD names. -->

  <xsl:template match="materialspec[@encodinganalog = 'OGTD']">
    <work_type><xsl:apply-templates select="." mode="own"/></work_type>
  </xsl:template>

  <xsl:template match="materialspec[@encodinganalog = 'OGTS']"/>

  <xsl:template match="*" mode="fields">
    <xsl:apply-imports/>
    <work_type>fotografia</work_type>
  </xsl:template>

</xsl:stylesheet>
