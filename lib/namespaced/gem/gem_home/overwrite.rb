# frozen_string_literal: true

module Namespaced::Gem
  # Refuses an install that would replace a different gem of the same name and version, or be hidden by one.
  class Overwrite
    # +record+ is what +gem+ is to get in the gem home +home+.
    def initialize(gem, record, home)
      @gem = gem
      @record = record
      @home = home
    end

    # +flag+ is the option that allows a replacement, or nil if it was given. +package+ is the path of the gem's
    # package, or nil while that is not at hand.
    def check(package, flag)
      existing = InstalledGem.copy_in(@home, @gem.full_name)
      refuse(existing, "Use #{flag} to replace it.") if flag && existing && comparable?(existing, package)
      refuse(hiding_gem, "Ruby would load that one instead, so uninstall it first.")
    end

    private

    # A copy without a checksum is compared with the package's files.
    def comparable?(existing, package) = existing.checksum || (package && !existing.holds?(package))

    def hiding_gem
      earlier_homes = Gem.path.take(Gem.path.index(@home) || 0)
      InstalledGem.named(@gem.name).find { |it| it.full_name == @gem.full_name && earlier_homes.include?(it.home) }
    end

    def refuse(existing, advice)
      return if existing.nil? || @record.may_replace?(existing.record) { existing.checksum }

      raise Error, "Cannot install #{@record.origin.label(existing.name)} #{existing.version}: " \
                   "#{existing.home} holds #{existing.label} #{existing.version}, which is " \
                   "#{existing.checksum ? "a different gem" : "not known to be the same gem"}. #{advice}"
    end
  end
end
