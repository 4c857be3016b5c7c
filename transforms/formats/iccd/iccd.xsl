<?xml version="1.0" encoding="UTF-8"?>
<!--
  ICCD's scheda F, versions 2 to 4. See docs/formats/iccd.md.

  The national catalogue nests a field by its name (AU/AUF/AUFN), Fondazione Zeri by heading
  (PARAGRAFO/RIPETIZIONE/AUFN). In both, a name is unique and the fields of one statement are
  siblings, so the templates match the fields and ignore what is around them.
  __init__.py has emptied the fields that only say "not recorded".
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">

  <xsl:include href="iccd-agents.xsl"/>
  <xsl:include href="iccd-dates.xsl"/>
  <xsl:include href="iccd-notes.xsl"/>
  <xsl:include href="iccd-copy.xsl"/>

  <xsl:key name="field" match="*[not(*) and normalize-space()]" use="name()"/>

  <xsl:variable name="upper" select="'ABCDEFGHIJKLMNOPQRSTUVWXYZ'"/>
  <xsl:variable name="lower" select="'abcdefghijklmnopqrstuvwxyz'"/>
  <!-- Version 4 has one AUT for all authors. Before it, AUT made the work that is shown. -->
  <xsl:variable name="version-4" select="starts-with(/*/@version, '4')
                                         or not(/*/@version) and (//AMB or //AUTP and not(//AUFN | //AUFB | //PARAGRAFO))"/>
  <xsl:variable name="artists" select="key('field', 'AUTN')[not($version-4)
      or ../AUTR[contains(., 'opera') or contains(., 'soggetto') or contains(
          '|pittore|scultore|architetto|disegnatore|incisore|miniatore|orafo|ceramista|mosaicista|',
          concat('|', translate(normalize-space(), $upper, $lower), '|'))]]"/>
  <xsl:variable name="number" select="translate(normalize-space(concat(
      key('field', 'NCTR'), key('field', 'NCTN'), key('field', 'NCTS'))), ' ', '')"/>
  <xsl:variable name="part" select="normalize-space(key('field', 'RVEL'))"/>
  <xsl:variable name="code">
    <xsl:if test="key('field', 'NCTN')">
      <xsl:value-of select="$number"/>
      <xsl:if test="$part"><xsl:value-of select="concat('-', $part)"/></xsl:if>
    </xsl:if>
  </xsl:variable>
  <xsl:variable name="private-owner"
                select="key('field', 'CDGG')[contains(translate(., $upper, $lower), 'privat')]"/>

  <xsl:template match="/">
    <record key="{*/@sercdf}{substring($code, 1 div not(normalize-space(*/@sercdf)))}">
      <xsl:call-template name="institution"/>
      <xsl:call-template name="identifiers"/>
      <xsl:call-template name="titles"/>
      <xsl:call-template name="level"/>
      <xsl:call-template name="dates"/>
      <xsl:call-template name="place"/>
      <xsl:call-template name="copy"/>
      <xsl:call-template name="work-shown"/>
      <xsl:apply-templates select="*//*[not(*)][normalize-space()]"/>
      <work_type>fotografia</work_type>
      <language>it</language>
    </record>
  </xsl:template>

  <!-- ESC is a code in the national catalogue. Before version 4, LDCM is a collection's name. -->
  <xsl:template name="institution">
    <xsl:variable name="agency" select="key('field', 'ESC')[contains(normalize-space(), ' ')]"/>
    <xsl:variable name="keeper" select="key('field', 'LDCM')"/>
    <xsl:variable name="owner" select="key('field', 'CDGS')"/>
    <institution>
      <xsl:choose>
        <xsl:when test="$agency"><xsl:value-of select="$agency"/></xsl:when>
        <xsl:when test="$private-owner"/>
        <xsl:when test="$keeper and ($version-4 or not($owner))"><xsl:value-of select="$keeper"/></xsl:when>
        <xsl:otherwise><xsl:value-of select="$owner"/></xsl:otherwise>
      </xsl:choose>
    </institution>
  </xsl:template>

  <!-- 1. Identifier -->

  <xsl:template name="identifiers">
    <xsl:for-each select="key('field', 'INVN')">
      <identifier><xsl:value-of select="."/></identifier>
    </xsl:for-each>
    <identifier><xsl:value-of select="$code"/></identifier>
  </xsl:template>

  <xsl:template match="ACC | ACCC | INPC">
    <other_identifier><xsl:value-of select="."/></other_identifier>
  </xsl:template>

  <!-- 2. Title -->

  <xsl:template name="titles">
    <xsl:for-each select="key('field', 'SGLT')">
      <title type="original"><xsl:value-of select="."/></title>
    </xsl:for-each>
    <xsl:for-each select="key('field', 'SGLA')">
      <title type="constructed"><xsl:value-of select="."/></title>
    </xsl:for-each>
    <xsl:if test="not(key('field', 'SGLT') or key('field', 'SGLA'))">
      <title type="constructed"><xsl:value-of select="key('field', 'SGTI')"/></title>
    </xsl:if>
    <xsl:for-each select="key('field', 'SGLL')">
      <title type="alternative"><xsl:value-of select="."/></title>
    </xsl:for-each>
  </xsl:template>

  <!-- 3, 4. Level and whole. RVEL is 0 for a complex object, and 1, 2, 2.1 ... for its parts. -->

  <xsl:template name="level">
    <xsl:choose>
      <xsl:when test="$part = '0' or not($part) and key('field', 'OGCT')[contains(., 'insieme')]">
        <level>series</level>
        <level_term><xsl:value-of select="key('field', 'OGTT') | key('field', 'OGTS')"/></level_term>
      </xsl:when>
      <xsl:otherwise><level>item</level></xsl:otherwise>
    </xsl:choose>
    <part_of>
      <xsl:choose>
        <xsl:when test="contains($part, '.')">
          <xsl:value-of select="concat($number, '-')"/>
          <xsl:call-template name="level-above"><xsl:with-param name="level" select="$part"/></xsl:call-template>
        </xsl:when>
        <xsl:when test="$part and $part != '0'"><xsl:value-of select="concat($number, '-0')"/></xsl:when>
        <xsl:when test="/SCHEDA/PARAGRAFO"><xsl:value-of select="key('field', 'LDCM')"/></xsl:when>
        <xsl:otherwise><xsl:value-of select="key('field', 'UBFP')"/></xsl:otherwise>
      </xsl:choose>
    </part_of>
  </xsl:template>

  <xsl:template name="level-above">
    <xsl:param name="level"/>
    <xsl:variable name="rest" select="substring-after($level, '.')"/>
    <xsl:value-of select="substring-before($level, '.')"/>
    <xsl:if test="contains($rest, '.')">
      <xsl:text>.</xsl:text>
      <xsl:call-template name="level-above"><xsl:with-param name="level" select="$rest"/></xsl:call-template>
    </xsl:if>
  </xsl:template>

  <!-- 6, 8, 9. Description, subjects and classification -->

  <xsl:template match="SGTD">
    <description><xsl:value-of select="."/></description>
  </xsl:template>

  <xsl:template match="SGTI | THSD | OGTDOA | CTG">
    <subject scheme="{self::THSD/../THST}"><xsl:value-of select="translate(., '&lt;>', '()')"/></subject>
  </xsl:template>

  <xsl:template match="DESI">
    <classification scheme="Iconclass"><xsl:value-of select="."/></classification>
  </xsl:template>

  <xsl:template match="CLFS">
    <classification scheme="{../CLFT}"><xsl:value-of select="."/></classification>
  </xsl:template>

  <!-- 18. Rights. Access profile 1 is open; 2 guards personal data, and 3 the object itself. -->

  <xsl:template match="ADSP">
    <xsl:choose>
      <xsl:when test="(starts-with(normalize-space(), '1') or contains(., 'basso')) and not(contains(., '2') or contains(., '3'))">
        <rights asks="withheld" field="ADSP">no</rights>
      </xsl:when>
      <xsl:otherwise><rights field="ADSP" restricted="yes" scope="record"><xsl:value-of select="../ADSM"/></rights></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="CPRN | CPR">
    <rights holder="{.}"/>
  </xsl:template>

  <!-- 19, 20. Acquisition, restoration and keeping; cataloguers -->

  <xsl:template match="ACQ/*[1] | RST/*[1] | PARAGRAFO/ACQT | STI/*[1]" priority="1">
    <admin_note><xsl:call-template name="statement"/></admin_note>
  </xsl:template>

  <xsl:template match="STD | STP"><admin_note><xsl:value-of select="."/></admin_note></xsl:template>

  <xsl:template match="CMPN | AGGN | RVMN | FUR | RSR">
    <cataloguing date="{../CMPD[current()/self::CMPN] | ../AGGD | ../RVMD}">
      <xsl:value-of select="."/>
    </cataloguing>
  </xsl:template>

  <!-- 21. Images. FTAN is a code or a file on the cataloguer's disk, unless it is an address. -->

  <xsl:template match="FOTO">
    <image>
      <xsl:if test="contains(@note, '- verso') and key('field', 'VERSO')[normalize-space() != 'Pubblico']">
        <xsl:attribute name="internal">true</xsl:attribute>
      </xsl:if>
      <xsl:value-of select="."/>
    </image>
  </xsl:template>

  <xsl:template match="FTAW | FTAN[starts-with(., 'http')]">
    <link><xsl:value-of select="."/></link>
  </xsl:template>

  <!-- Despite its name, this is the record's page. -->
  <xsl:template match="ISSHOWNBY"><link><xsl:value-of select="."/></link></xsl:template>

  <!-- Work type and related works -->

  <xsl:template match="OGTD"><work_type><xsl:value-of select="."/></work_type></xsl:template>

  <!-- Zeri says here whether the photograph shows the whole work or a detail. -->
  <xsl:template match="PARAGRAFO/FTAT"><view type="{.}"/></xsl:template>

  <xsl:template name="work-shown">
    <xsl:if test="$artists or normalize-space(*/@sercdoa)">
      <related_work relation="depicts" identifier="{*/@sercdoa}" creator="{$artists}">
        <xsl:call-template name="join"><xsl:with-param name="values" select="key('field', 'SGTI')"/></xsl:call-template>
      </related_work>
    </xsl:if>
  </xsl:template>

  <xsl:template match="RSEC">
    <related_work relation="related" identifier="{.}">
      <xsl:value-of select="../RSES | ../RSED[not(../RSES)]"/>
    </related_work>
  </xsl:template>

  <!-- The rest: what is read above, or only serves the catalogue's own administration. -->

  <xsl:variable name="accounted-for" select="' TSK LIR NCT ESC ECP EPR AMB OGT OGC OGM OGR QNT RVE
      RSE PVC LDC LCN ACB UBF INV TCL TLC PRV PRC PRD SGL LRC LRA LRD DTZ DTS DTM DTT AUF AUT PDF CMM
      THS MTX MTC MTS MIS FRM FVC FVM STC ISR ISE STM SFI ACQ RST STI CDG BPT FTA BIB BSE MST ADS CMP
      AGG RVM VER FNT CLF CPR INP '"/>

  <xsl:template match="*">
    <xsl:if test="not(contains(normalize-space($accounted-for), substring(name(), 1, 3)))">
      <unmapped name="{name()}"><xsl:value-of select="."/></unmapped>
    </xsl:if>
  </xsl:template>

  <!-- A field with its siblings. -->
  <xsl:template name="statement">
    <xsl:call-template name="join"><xsl:with-param name="values" select="../*"/></xsl:call-template>
  </xsl:template>

  <xsl:template name="join">
    <xsl:param name="values"/>
    <xsl:param name="separator" select="'; '"/>
    <xsl:for-each select="$values[normalize-space()]">
      <xsl:if test="position() > 1"><xsl:value-of select="$separator"/></xsl:if>
      <xsl:value-of select="normalize-space()"/>
    </xsl:for-each>
  </xsl:template>

</xsl:stylesheet>
