<?xml version="1.0" encoding="UTF-8"?>
<!-- MODS 3, as labels.py readies it. docs/formats/mods.md has the crosswalk.
     Each child of the record meets one template. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns="urn:lysbord:foto:1">
  <xsl:include href="mods-names.xsl"/>
  <xsl:include href="mods-origin.xsl"/>
  <xsl:include href="mods-links.xsl"/>
  <xsl:include href="mods-subjects.xsl"/>

  <xsl:template match="/">
    <xsl:for-each select="mods">
      <record>
        <xsl:attribute name="key"><xsl:call-template name="key"/></xsl:attribute>
        <xsl:apply-templates select="."/>
      </record>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="key">
    <xsl:variable name="own" select="recordInfo/recordIdentifier[normalize-space()]"/>
    <xsl:value-of select="normalize-space($own | identifier[not($own)][@kind = 'persistent'][not(@invalid)][normalize-space()])"/>
  </xsl:template>

  <xsl:template match="mods">
    <xsl:call-template name="institution"/>
    <identifier><xsl:call-template name="identifier"/></identifier>
    <xsl:apply-templates select="titleInfo">
      <xsl:sort select="not(@usage = 'primary')"/>
      <xsl:sort select="boolean(@type)"/>
    </xsl:apply-templates>
    <xsl:call-template name="level"/>
    <xsl:call-template name="motif-date"/>
    <xsl:call-template name="copies"/>
    <xsl:call-template name="work-type"/>
    <xsl:apply-templates select="(location | relatedItem[@type = 'otherFormat']/location)/url">
      <xsl:sort select="not(starts-with(@usage, 'primary'))"/>
      <xsl:sort select="not(@kind = 'page')"/>
    </xsl:apply-templates>
    <xsl:apply-templates select="*[not(self::titleInfo)]"/>
    <language of="resource"><xsl:value-of select="language/languageTerm"/></language>
  </xsl:template>

  <!-- These are read above. -->
  <xsl:template match="typeOfResource | language | physicalDescription | location"/>
  <xsl:template match="targetAudience"><note><xsl:value-of select="."/></note></xsl:template>

  <!-- What describes a file or formats a page says nothing of the picture. -->
  <xsl:template match="mix | premis | fits | div" mode="unmapped"/>
  <xsl:template match="*" mode="unmapped">
    <xsl:if test="not(*) and normalize-space()"><unmapped name="{name(..)}/{name()}"><xsl:value-of select="."/></unmapped></xsl:if>
    <xsl:apply-templates select="*" mode="unmapped"/>
  </xsl:template>
  <xsl:template match="*"><xsl:apply-templates select="." mode="unmapped"/></xsl:template>

  <xsl:template name="institution">
    <xsl:variable name="holders" select="(. | relatedItem[@type = 'host' or @type = 'original'])
        /location/physicalLocation[@kind = 'institution'][not(@authority = 'marcorg')]"/>
    <xsl:variable name="own" select="$holders[../parent::mods]"/>
    <institution>
      <xsl:value-of select="$own | $holders[not($own)] | recordInfo/recordContentSource[not($holders)][@kind = 'institution']"/>
    </institution>
  </xsl:template>

  <!-- Of a record, or of a related item, so that both ends of a relation choose alike. -->
  <xsl:template name="identifier">
    <xsl:for-each select="(identifier[@kind = 'local' or @kind = 'accession' or @kind = '' or @kind = 'persistent'][not(@invalid)]
                          | recordInfo/recordIdentifier)[normalize-space()][not(contains(., '://'))]">
      <xsl:sort select="not(@kind = 'local')"/>
      <xsl:sort select="not(@kind = 'accession')"/>
      <xsl:sort select="translate(., '0123456789', '') = ."/>
      <xsl:sort select="@kind = 'persistent' or starts-with(., 'oai:')"/>
      <xsl:if test="position() = 1"><xsl:value-of select="normalize-space()"/></xsl:if>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="titleInfo">
    <title language="{(@lang | title/@lang)[1]}">
      <xsl:attribute name="type">
        <xsl:choose>
          <xsl:when test="not(@usage = 'primary') and (@type or ../titleInfo/@usage = 'primary')">alternative</xsl:when>
          <xsl:when test="@supplied = 'yes'">constructed</xsl:when>
          <xsl:otherwise>original</xsl:otherwise>
        </xsl:choose>
      </xsl:attribute>
      <xsl:apply-templates select="." mode="text"/>
    </title>
  </xsl:template>

  <xsl:template match="titleInfo" mode="text">
    <xsl:variable name="article" select="normalize-space(nonSort)"/>
    <xsl:value-of select="$article"/>
    <xsl:if test="$article and not(contains(&quot;'’-&quot;, substring($article, string-length($article))))">
      <xsl:text> </xsl:text>
    </xsl:if>
    <xsl:value-of select="normalize-space(title | self::*[not(*)])"/>
    <xsl:for-each select="(subTitle | subtitle)[normalize-space()]"> : <xsl:value-of select="normalize-space()"/></xsl:for-each>
    <xsl:for-each select="(partNumber | partName)[normalize-space()]">. <xsl:value-of select="normalize-space()"/></xsl:for-each>
  </xsl:template>

  <xsl:template name="level">
    <xsl:variable name="stated" select="(. | physicalDescription)/note[@kind = 'level'][string-length(normalize-space()) &lt; 20]"/>
    <level>
      <xsl:choose>
        <xsl:when test="$stated"><xsl:value-of select="$stated"/></xsl:when>
        <xsl:when test="typeOfResource/@collection = 'yes' or originInfo/issuance = 'collection'">collection</xsl:when>
      </xsl:choose>
    </level>
  </xsl:template>

  <xsl:template match="abstract | tableOfContents | note">
    <xsl:choose>
      <xsl:when test="@kind = 'private' or @shareable = 'no'"><admin_note><xsl:value-of select="."/></admin_note></xsl:when>
      <xsl:when test="self::abstract or @kind = 'description'"><description><xsl:value-of select="."/></description></xsl:when>
      <xsl:when test="@kind = 'rights'"><rights of="{concat(@type, ' ', @displayLabel)}"><xsl:value-of select="."/></rights></xsl:when>
      <xsl:when test="not(@kind) or @kind = '' or @kind = 'ownership' or (@kind = 'level' and string-length(normalize-space()) >= 20)">
        <note><xsl:value-of select="."/></note>
      </xsl:when>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="accessCondition">
    <xsl:choose>
      <xsl:when test="@kind = 'ignored'"/>
      <xsl:when test="@kind = 'private' or @shareable = 'no'">
        <admin_note><xsl:value-of select="."/></admin_note>
        <xsl:if test="contains(@type, 'estriction') and (@shareable = 'no' or contains(concat(@type, @displayLabel), 'ntern'))"><rights asks="conditions" field="accessCondition" internal="true"><xsl:value-of select="."/></rights></xsl:if>
      </xsl:when>
      <xsl:when test="@kind = 'holder'"><rights holder="{.}"/></xsl:when>
      <xsl:when test="@kind = 'access' and not(copyright)"><rights asks="conditions" field="accessCondition" uri="{(@href | @valueURI)[1]}"><xsl:value-of select="."/></rights></xsl:when>
      <!-- copyrightMD. Its contact details and notes stay out. -->
      <xsl:when test="copyright">
        <rights holder="{copyright/rights.holder/name}" uri="{@href}">
          <xsl:value-of select="text()[normalize-space()]"/>
        </rights>
        <xsl:if test="copyright/@copyright.status = 'copyrighted' and not(../accessCondition[not(*)][@kind = ''])"><rights>Copyrighted</rights></xsl:if>
        <xsl:if test="starts-with(copyright/@copyright.status, 'pd')"><rights>Public domain</rights></xsl:if>
      </xsl:when>
      <xsl:otherwise><rights may_be_holder="true" of="{concat(@type[not(../@displayLabel) or contains(., 'etadat')], ' ', @displayLabel)}" uri="{(@href | @valueURI)[1]}"><xsl:value-of select="."/></rights></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="recordInfo">
    <xsl:for-each select="recordIdentifier[not(contains(., '://'))]">
      <other_identifier><xsl:value-of select="."/></other_identifier>
    </xsl:for-each>
    <xsl:for-each select="recordIdentifier[starts-with(., 'http')]"><link><xsl:value-of select="."/></link></xsl:for-each>
    <xsl:for-each select="recordCreationDate | recordChangeDate">
      <cataloguing date="{.}"><xsl:value-of select="../recordContentSource"/></cataloguing>
    </xsl:for-each>
    <xsl:for-each select="recordInfoNote"><admin_note><xsl:value-of select="."/></admin_note></xsl:for-each>
    <language><xsl:value-of select="languageOfCataloging/languageTerm"/></language>
  </xsl:template>

  <!-- The form and genre of a text say what is in it, so they do not make it a photograph. -->
  <xsl:template name="work-type">
    <xsl:variable name="is-text" select="typeOfResource = 'text' and not(typeOfResource/@kind = 'picture')"/>
    <xsl:for-each select="(genre[@kind != 'private'] | physicalDescription/form[@kind = '' or @kind = 'technique'] | subject/genre)
                          [not($is-text and contains(., 'hoto'))]">
      <work_type><xsl:value-of select="."/></work_type>
    </xsl:for-each>
    <xsl:for-each select="typeOfResource"><work_type><xsl:value-of select="."/></work_type></xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
